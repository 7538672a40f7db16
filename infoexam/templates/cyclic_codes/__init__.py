"""Cyclic and algebraic codes."""
