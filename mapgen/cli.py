"""The `mapgen` command. Each subcommand is the `command` of a module in `mapgen.commands`."""

import gc
import io
import os
import sys
from importlib import import_module

import click

from mapgen.building.running.process import (
    COLLECT_AFTER,
    COLLECT_ONCE_AFTER,
    INTERRUPTED,
    ONE_THREAD,
    run_and_leave,
    speed_up_imports,
)
from mapgen.version import __version__

MODULES = {
    "init": "init",
    "build": "build",
    "serve": "serve",
    "check": "check",
    "explore": "explore",
    "keep": "keep",
    "export": "export",
    "pin": "pin",
    "import": "import_",
    "solve": "solve",
}


class Commands(click.Group):
    """Loads only the command that is asked for, and turns its failure into messages and status 1."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in MODULES:
            return None
        command: click.Command = import_module(f"mapgen.commands.{MODULES[cmd_name]}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        from mapgen.building.faults import contained
        from mapgen.commands.output import report
        from mapgen.diagnostics import MapError

        handled_by_click = (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError)
        try:
            with contained("mapgen", passing=handled_by_click):
                return super().invoke(ctx)
        except MapError as error:
            report(error.diagnostics)
            ctx.exit(1)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="mapgen %(version)s")
def cli() -> None:
    """Draw transit maps on circles and spokes, from YAML to a static site.

    Start with `mapgen init`, then `mapgen serve --open`.
    """


def main() -> None:
    """Run the command line, as the whole of a process."""
    run_and_leave(_run)


def _run() -> None:
    os.environ.update(ONE_THREAD)
    gc.set_threshold(COLLECT_AFTER if sys.argv[1:2] == ["serve"] else COLLECT_ONCE_AFTER)
    speed_up_imports()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal that cannot show a station's name must not turn a message into a crash.
            stream.reconfigure(errors="backslashreplace")
    cli(prog_name="mapgen")
