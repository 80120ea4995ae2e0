"""The bridge between stored messages and the market. Reports read only `results`."""
