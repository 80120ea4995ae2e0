"""PJM's published hourly prices, which replace the market model's."""
