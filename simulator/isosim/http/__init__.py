"""What every service shares: requests and replies, the pipeline, access control and faults."""
