"""What every method shares: numbers, steps, moves, the method protocol and the run loop."""
