"""Which columns of a table hold the ends of the links, and which holds their weights.

Files and DataFrames are judged by these same rules. docs/reading.md lists them.
"""
