"""One module a format, each with `write(report, style)`."""
