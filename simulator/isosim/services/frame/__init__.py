"""What every service is built on: calls, replies, and the path from one to the other."""
