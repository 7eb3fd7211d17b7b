"""Builds the course as a website. docs/book.md says how, and which file does what."""

from pathlib import Path

BOOK = Path(__file__).parent
ROOT = BOOK.parents[1]
