"""From submissions to marks, feedback and reports."""
