"""The public Python API, which the package `infoexam` exports and the command line calls."""
