"""What the API and the pages do, apart from HTTP."""
