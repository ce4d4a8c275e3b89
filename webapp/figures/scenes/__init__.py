"""One module a page: its answer → a scene."""
