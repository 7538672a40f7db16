"""YAML in which every value stays text and knows its line."""
