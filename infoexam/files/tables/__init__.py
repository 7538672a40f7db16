"""Tables from any kind of file. `reader.read_table` is the way in, and `cells` has what it returns."""
