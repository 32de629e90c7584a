import pytest


@pytest.fixture(autouse=True)
def _cases_in_memory_are_taken_as_they_are(monkeypatch):
    """Writing and reading each again would take most of these tests' time."""
    monkeypatch.setattr("fcuc.uncertainty.forecast.paths._checked", lambda case, _: case)
