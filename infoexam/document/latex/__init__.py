"""The LaTeX writer, and the running of a user's own TeX."""
