"""Chooses, for all stations at once, the tracks that turn off a bundle before they do anything else.

Two neighbouring darts must leave on different sides, or else the left one must first turn left or the right one
right. With a variable for each such *lead* that is one linear term, though no longer a difference of two. The
program's answer is nearly always whole; where it is not, the likeliest lead is taken and the rest solved again.
"""

from collections.abc import Iterator, Mapping

from mapgen.compiler.shaping.headings import Change, Headings
from mapgen.compiler.shaping.tension import ZERO, Hinge, Sum, Tension

LEFT, RIGHT = -1, 1
UNPARTED = 20.0  # in bends: two tracks stay side by side, which only steering can force
TIE_BREAK = 0.01  # in bends, so that a track has no lead that it does not need
WHOLE = 1e-3
MOST_ROUNDINGS = 12

Leads = Mapping[tuple[int, int], int]  # the variable of each dart and turn


def best_leads(model: Headings) -> list[Change]:
    """None of the darts may have one yet."""
    corners = list(model.shared_corners())
    wanted = [lead for left, right in corners for lead in ((left, LEFT), (right, RIGHT))]
    darts = 2 * len(model.pieces)
    leads = {
        lead: darts + n for n, lead in enumerate(lead for lead in wanted if model.may_bend(lead[0] // 2))
    }
    program = Tension(darts, len(leads))
    program.add(model.all_but_bends())
    program.add(
        [Hinge(n, ZERO, 0, model.bend_weight(dart // 2) + TIE_BREAK) for (dart, _), n in leads.items()]
    )
    program.add_sums([*_bends(model, leads), *_partings(model, corners, leads)])
    for _ in range(MOST_ROUNDINGS):
        program.cost()
        values = program.values()
        shares = {lead: values[n] for lead, n in leads.items() if values[n] > WHOLE}
        unsure = [
            (d, turn) for (d, turn), share in shares.items() if share < 1 - WHOLE or (d, -turn) in shares
        ]
        if not unsure:
            break
        dart, turn = max(unsure, key=lambda lead: round(shares[lead], 2))
        program.add([Hinge(ZERO, leads[dart, turn], -1), Hinge(leads[dart, -turn], ZERO, 0)])
    return [Change(lead=lead, price=model.bend_weight(lead[0] // 2)) for lead in shares if lead not in unsure]


def _bends(model: Headings, leads: Leads) -> Iterator[Sum]:
    """Those that a piece still has to make between its leads."""
    for piece in model.pieces:
        turning = {2 * piece + 1: 1, 2 * piece: -1}
        for dart, sign in list(turning.items()):
            turning |= {leads[dart, turn]: sign * turn for turn in (LEFT, RIGHT) if (dart, turn) in leads}
        for sign in (1, -1):
            factors = {variable: sign * factor for variable, factor in turning.items()}
            yield Sum(factors, -sign * model.winding.offset[piece], model.bend_weight(piece))


def _partings(model: Headings, corners: list[tuple[int, int]], leads: Leads) -> Iterator[Sum]:
    for left, right in corners:
        own = [leads[lead] for lead in ((left, LEFT), (right, RIGHT)) if lead in leads]
        yield Sum({left: 1, right: -1} | dict.fromkeys(own, -1), -model.apart(left, right, 1), UNPARTED)
