"""What all routes share: the visitor, templates, guards and error answers."""
