"""The ISOs' endpoints, one folder a service."""
