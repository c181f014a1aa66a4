"""One file per method; `registry` loads each on first use."""
