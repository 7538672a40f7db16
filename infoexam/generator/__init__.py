"""Makes what is handed out: an exam folder's papers, solutions and key, and handouts.

Start with `build.py`. It calls `issuing.py` to draw the key, and `typesetting.py` to print from it.
"""
