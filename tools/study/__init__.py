"""The paper's protocol on the paper's networks; docs/paper.md holds the verdicts."""
