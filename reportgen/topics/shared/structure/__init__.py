"""Elements and the nodes that they make: for sudden failures, parts-stress prediction and topic 11."""
