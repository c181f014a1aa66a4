"""Graphs, flows and transportation."""
