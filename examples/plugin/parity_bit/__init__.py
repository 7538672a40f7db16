"""An example of a package that adds a template to infoexam."""
