"""The papers' closed forms and fits that take the place of a simulation."""
