"""What the nonlinear methods share, and how their steps are shown."""
