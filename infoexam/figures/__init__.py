"""The figures of the course, each laid out from a solver's data."""
