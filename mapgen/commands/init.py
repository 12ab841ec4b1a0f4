"""`mapgen init`."""

from pathlib import Path

import click

from mapgen.commands import options


@click.command("init")
@click.argument("folder", metavar="[DIR]", type=options.ANY_PATH, default=".")
def command(folder: Path) -> None:
    """Write a starter project, overwriting nothing.

    DIR is made if need be (default: the current folder).
    """
    from mapgen.commands.starter import write_starter

    starter = write_starter(folder)
    for path in starter.written:
        click.echo(f"Wrote {path}")
    for path in starter.kept:
        click.echo(f"Kept {path}, which was there already")
    if starter.advice:
        click.echo(f"\n{starter.advice}")
    where = "" if folder.resolve() == Path.cwd() else f", in {folder}"
    click.echo(f"\nNext{where}: run `mapgen serve --open` and write your lines into the map.")
    click.echo(
        "Then `mapgen explore` its designs, `mapgen keep` one, refine it, and `mapgen build` to publish."
    )
