"""The documents that NEXTT's rules cite."""

OVERVIEW = "ISO New England, Overview of NEXTT Web Services"
