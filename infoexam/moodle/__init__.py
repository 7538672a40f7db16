"""A question bank for Moodle, and the reading of its quiz responses."""
