"""What NEXTT refuses, holds back or warns of. The wording is ours unless a comment says not."""

OVERVIEW = "ISO New England, Overview of NEXTT Web Services"
