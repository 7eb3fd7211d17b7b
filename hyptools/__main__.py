"""`python -m hyptools`, for where the command `hyptools` is not on the PATH."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
