"""InSchedule's upload files, its reply to them, and its CSV downloads."""
