"""How frequency moves after a trip."""
