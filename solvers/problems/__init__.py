"""The problem types, frozen."""
