"""The deterministic methods: domains, refinement and sections."""
