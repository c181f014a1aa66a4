"""What the flow methods share, and the algorithms of `min-cost-flow`."""
