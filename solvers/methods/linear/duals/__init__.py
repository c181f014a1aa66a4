"""What the methods of duality and sensitivity share."""
