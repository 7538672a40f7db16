"""One document model and its writers: Typst, LaTeX and HTML."""
