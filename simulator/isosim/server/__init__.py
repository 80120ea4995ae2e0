"""All that needs a socket: HTTP/1.1, TLS, the proxy and network faults."""
