"""Speed-ups. Each can be switched off, and none changes the optimum."""
