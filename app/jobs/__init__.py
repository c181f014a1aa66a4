"""Pure functions that the compute pool runs. Arguments and answers are plain data."""
