"""Sockets: uvicorn carries requests to the app and replies back."""
