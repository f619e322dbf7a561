"""Files, tables, workbooks and units in; plain data out. Nothing here knows a kind of problem.

The rule of this room is that every cell of a table, and every character of a quantity, is used, or is passed
over for a stated reason, or is refused.
"""
