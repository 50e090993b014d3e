"""The deterministic methods: the region, the refinement, the discrete values and the check."""
