"""Turns steps into text, HTML, SVG, LaTeX, Markdown and JSON, in any layout and language."""
