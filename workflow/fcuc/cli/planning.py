"""The commands that answer a planner's questions about a schedule."""

from collections.abc import Callable

COMMANDS: list[Callable[..., None]] = []
