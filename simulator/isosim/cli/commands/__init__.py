"""One file a command. Each declares `command`, and is imported only when it is needed."""
