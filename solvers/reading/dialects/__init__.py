"""Formats that are not formulas as people type them. Each module has `recognises(text)` and `read(text)`."""
