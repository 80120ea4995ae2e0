"""The messages, declared by family. `catalog.py` lists the families."""
