"""Dantzig–Wolfe decomposition's tables, explanations, pictures and endings."""
