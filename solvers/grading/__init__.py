"""Checks a student's work against a method, names mistakes and makes variants."""
