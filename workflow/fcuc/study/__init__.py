"""Study files, and the work behind the workflow's rules."""
