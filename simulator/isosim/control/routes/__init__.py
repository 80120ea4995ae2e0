"""One file a resource. Each declares `routes`, which `blueprint.py` lists."""
