# Runs the tests and the lessons on the systems that students use. This file has been checked with
# actionlint, but it has NOT been run, so nobody knows yet whether the tests pass there.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      PYTHONUTF8: "1" # the tests read their own files without naming an encoding
    steps:
      - name: Keep the line ends of the sample files
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - run: python -m pip install --editable ".[course,test]"
      # What `make test` runs after the linters. Windows has no make.
      - run: >-
          python -m pytest --numprocesses logical --dist loadfile
          --nbval notebooks hyptools tests docs
