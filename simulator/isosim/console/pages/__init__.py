"""The console's pages. Each module declares `pages`, which `blueprint.py` lists."""
