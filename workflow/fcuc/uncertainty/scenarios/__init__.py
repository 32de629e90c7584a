"""The few scenarios that a schedule is planned for."""
