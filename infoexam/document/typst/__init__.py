"""The Typst writer, which makes a PDF with no TeX. `writer` makes the source, and `engine` typesets it."""
