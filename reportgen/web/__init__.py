"""The page of `reportgen serve`. It knows the declared keys and the commands, and nothing of any topic."""
