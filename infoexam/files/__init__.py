"""The files that people bring, and safe ways to write ours."""
