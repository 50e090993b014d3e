"""Parts-stress prediction."""
