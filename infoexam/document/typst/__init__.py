"""The Typst writer, which makes a PDF with no TeX."""
