"""PJM's single sign-on, which the other PJM services ask who is calling."""
