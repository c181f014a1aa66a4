"""The parts of the transportation simplex method, and what `hungarian` shares with it."""
