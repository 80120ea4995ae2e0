"""Locust with the host check and the verdict, even for a file that does not import isosim."""

import sys

from locust.main import main

if __name__ == "__main__":
    sys.argv[0] = "locust"
    try:
        main()
    except OSError as error:  # Such as a --csv or --logfile that cannot be written.
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
