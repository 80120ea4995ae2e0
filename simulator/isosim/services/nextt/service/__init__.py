"""What requests, the clock and a test do to NEXTT's transactions."""
