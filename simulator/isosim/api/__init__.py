"""The control API's requests and replies, shared by the server and by all that calls it."""
