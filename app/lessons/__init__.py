"""Lessons: what one is, its file, its notes, and the course that ships with Pivotlab."""
