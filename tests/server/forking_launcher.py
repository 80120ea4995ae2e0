"""Runs `isosim` once for each line of input, in a fork that has the imports behind it."""

import os
import sys

import isosim
from isosim.cli.commands import serve  # noqa: F401
from isosim.cli.main import main

isosim.create_app()
while sys.stdin.readline():
    if (child := os.fork()) == 0:
        sys.stdout = sys.stderr
        main(sys.argv[1:])
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
