"""The `fcuc` command."""

import gc
from collections.abc import Callable

import typer

from fcuc.cli import calibration, cases, planning, schedules, verification, workflow
from fcuc.cli.messages import plain_messages

app = typer.Typer(
    help="Frequency-constrained unit commitment, checked by simulation.\n\n"
    "Exit codes: 0 success, 1 the audit found violations, 2 bad input, 3 no schedule, "
    "4 an internal error, 130 interrupted.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
COMMANDS: list[Callable[..., None]] = [
    schedules.solve,
    schedules.audit,
    *verification.COMMANDS,
    calibration.calibrate,
    *planning.COMMANDS,
    schedules.export,
]
for command in COMMANDS:
    app.command()(command)
app.command()(cases.check)
app.command()(cases.init)
app.command("import")(cases.import_)
app.command(context_settings={"ignore_unknown_options": True})(workflow.run)


def main() -> None:
    gc.freeze()  # what was imported is no garbage, and searching it again would delay every command
    with plain_messages():
        app()
