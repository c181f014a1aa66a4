"""The revised simplex method's tables, explanations, verdicts and endings."""
