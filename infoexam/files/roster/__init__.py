"""The class list. `reader.read_roster` is the way in.

It finds the `layout` (the header, and which `columns` hold the ids and names), picks out the `rows` that
are students, and makes a `Student` of each.
"""
