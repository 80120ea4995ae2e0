"""PJM InSchedule: schedules of internal bilateral contracts, and their reconciliation."""
