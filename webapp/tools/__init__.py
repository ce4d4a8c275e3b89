"""One module a page: its parameters, and parameters → answer."""
