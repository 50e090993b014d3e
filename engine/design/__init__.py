"""A constrained objective of continuous variables."""
