"""Runs work whose cost the user controls in other processes, under a budget."""
