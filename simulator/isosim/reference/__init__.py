"""A small, careful client that passes every drill: `python -m isosim.reference`.

It is meant to be read. It uses the standard library and nothing of the simulator's, so a copy of
this folder runs anywhere. Start with `wire`, then `signon`, then the service that you need.
"""
