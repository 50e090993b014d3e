"""From the keys of topic 23 to the engine's problem."""
