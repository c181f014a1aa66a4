"""The views and the ending of column generation."""
