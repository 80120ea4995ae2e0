"""The types of the control API, shared by its routes and its clients."""
