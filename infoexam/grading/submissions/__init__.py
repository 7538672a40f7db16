"""Who answered what: read from tables and folders, with no knowledge of the marks or the key."""
