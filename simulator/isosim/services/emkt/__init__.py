"""PJM's Markets Gateway (eMKT)."""
