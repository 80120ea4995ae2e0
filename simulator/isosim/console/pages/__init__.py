"""The console's pages. Each module declares `pages`, and is found by being here."""
