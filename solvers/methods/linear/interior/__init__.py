"""What the interior-point methods share: their loop, endings, explanations and pictures."""
