"""From an exam file and a roster to papers, solutions, a key and handouts."""
