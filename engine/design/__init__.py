"""A constrained objective of continuous or discrete variables."""
