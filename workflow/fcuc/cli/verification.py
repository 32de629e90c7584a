"""The command that replays trips in a full dynamics tool."""

from collections.abc import Callable

COMMANDS: list[Callable[..., None]] = []
