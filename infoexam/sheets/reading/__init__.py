"""Answer sheets from a scanner or a phone: pictures in, submissions out."""
