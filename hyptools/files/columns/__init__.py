"""Which columns of a table hold the ends of the links, and which holds their weights.

docs/reading.md lists these rules.
"""
