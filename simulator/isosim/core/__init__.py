"""Time, storage, rules and safe readers. Nothing here knows an ISO or HTTP."""
