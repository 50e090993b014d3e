"""Sudden failures and redundancy."""
