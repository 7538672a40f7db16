"""From what a student typed to plain values. The kinds share these readers."""
