"""Runs before any test, doctest or notebook; the fixtures are in tests/conftest.py."""

from tools.scripts.isolation import isolate

isolate()
