"""What the spanning-tree methods share."""
