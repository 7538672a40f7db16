"""The HTML writer, for the server and Moodle."""
