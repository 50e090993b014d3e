"""The rules of the guide's appendix and of its 4.7. Each module has `faults(outline, style)`; in doubt it finds none."""
