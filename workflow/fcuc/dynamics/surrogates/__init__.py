"""The papers' closed forms and fits that stand in for a simulation."""
