"""One file a resource. Each declares `routes`, and is found without being listed anywhere."""
