"""Linear block codes."""
