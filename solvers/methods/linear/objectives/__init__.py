"""What the methods for several objectives share: their game, options, tables and pictures."""
