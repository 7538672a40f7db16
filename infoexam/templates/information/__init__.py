"""Information and channels."""
