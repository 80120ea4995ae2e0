"""The messages, declared by family. A module here is found without being listed anywhere."""
