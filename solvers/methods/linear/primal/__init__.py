"""What the tableau methods share: their view, verdicts, explanations, pictures and endings."""
