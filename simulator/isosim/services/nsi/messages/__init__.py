"""The query string of getnsi, and the NsiCheckout payload in both directions."""
