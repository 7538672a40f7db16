"""The command line. `commands.py` lists the commands; a command's docstring is its ``--help``."""
