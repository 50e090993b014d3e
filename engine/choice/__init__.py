"""The choice of one option for each part of a device."""
