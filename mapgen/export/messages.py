"""What the author should know before a map goes to print."""

from mapgen.diagnostics import Diagnostic
from mapgen.metrics import NAME_SIZE
from mapgen.network import Network
from mapgen.theme import Theme
from mapgen.values.paper import POINTS_PER_MILLIMETRE

SMALLEST_TYPE = 6.0  # points


def small_type_warnings(network: Network, scale: float) -> tuple[Diagnostic, ...]:
    """`scale` is in millimetres to a unit of the picture."""
    points = NAME_SIZE * network.look.text * scale * POINTS_PER_MILLIMETRE
    if points >= SMALLEST_TYPE:
        return ()
    message = f"on this paper names would print at {int(10 * points) / 10:g} pt, which is under {SMALLEST_TYPE:g} pt"
    hint = f"take paper that is {SMALLEST_TYPE / points + 0.05:.1f} times as wide"
    hint += ", or leave out the `index`" if network.look.index else ""
    return (
        Diagnostic("warning", message, network.look.paper_span if network.look.paper else network.span, hint),
    )


def undrawn_warning(written: str, theme: Theme, network: Network) -> Diagnostic:
    """Of something in a theme, at the first place where it is written."""
    message = f"an export cannot draw `{written[:80]}`, and leaves it out"
    hint = "docs/themes.md says what exports can draw; an image must be a file in the theme's static/ folder"
    return Diagnostic("warning", message, theme.place_of(written) or network.span, hint)
