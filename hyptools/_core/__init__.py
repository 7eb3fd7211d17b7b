"""What the other parts share: checks, wording, labels, memory, storage and quick routines."""
