"""Topics 25–27: queueing systems with refusal, with waiting, and mixed."""
