"""An exam as it is stored: its questions, and every student's data in the key."""
