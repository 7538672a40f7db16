"""A lecturer's own questions, and templates in the lecturer's words. Each becomes a `Template` class."""
