"""What one asks of a map. Nothing here is from the paper."""
