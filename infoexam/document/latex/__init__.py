"""The LaTeX writer. `writer` makes the source, and `engine` runs the user's own TeX on it."""
