"""Quick routines on plain arrays. Each gives what a loop in plain.py or a numpy call gives."""
