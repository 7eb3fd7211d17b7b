"""The explorers, in the order of the lessons; `hyptools.course` lists them all."""
