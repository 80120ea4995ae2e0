"""The Python API and the pytest plugin. They speak only HTTP to the simulator."""
