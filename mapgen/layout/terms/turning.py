"""What the turns of the lines cost. It depends on headings alone, so a change is priced by its own tracks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise

from mapgen.layout.drafts.plan import Plan
from mapgen.network import Heading
from mapgen.quality import weights
from mapgen.shape import Step

Leg = tuple[Step, int]  # a straight piece of a track, counted along a step


def quarter_turns(before: int, after: int) -> int:
    return 2 - abs((after - before) % 4 - 2)


def is_hairpin(before: int, after: int) -> bool:
    """Of the headings on either side of a straight. In, round and out again is how a line passes the centre."""
    return before ^ after == 2 and before != Heading.IN


def is_fold(before: int, after: int) -> bool:
    """Whether a tail that turns so stops running away from the centre."""
    return before != after != Heading.OUT


def price_of(headings: Iterable[int], lines: int) -> float:
    """Of some lines that take these headings one after another."""
    bends, hairpins = _counted(tuple(headings))
    return weights.BEND * lines * bends + weights.HAIRPIN * hairpins


@cache
def _counted(headings: tuple[int, ...]) -> tuple[int, int]:
    own = [heading for heading, _ in groupby(headings)]
    bends = sum(quarter_turns(*pair) for pair in pairwise(own))
    hairpins = sum(map(is_hairpin, own, own[2:])) + sum(one ^ other == 2 for one, other in pairwise(own))
    return bends, hairpins


class Turning:
    """`headings` gives those of a track, and none for one that is not drawn."""

    def __init__(self, plan: Plan, hub: str | None, headings: Callable[[int], Sequence[int]]) -> None:
        self.plan, self.hub, self._headings = plan, hub, headings
        self._known: dict[Step, Sequence[int]] = {}
        self._onwards: dict[Step, list[Step]] = {}

    def along(self, step: Step) -> Sequence[int]:
        if (found := self._known.get(step)) is None:
            own = self._headings(step.track)
            found = self._known[step] = own if step.forward else [heading ^ 2 for heading in own[::-1]]
        return found

    def terms(self, tracks: Iterable[int]) -> dict[str, float]:
        """As far as they depend on these tracks."""
        plan = self.plan
        steps = [Step(track, forward) for track in tracks for forward in (True, False)]
        steps = [step for step in steps if self.along(step)]
        bends = sum((len(self.along(step)) - 1) * len(plan.lines[step.track]) for step in steps[::2])
        hidden, hairpins = 0, len(set(self._hairpins(steps[::2])))
        corners = (
            (step, other)
            for step in steps
            for other in self._onward(step)
            if self.along(step)[0] ^ self.along(other)[0] != 2
        )
        for one, other in sorted({(min(pair), max(pair)) for pair in corners}):
            first, second = self.along(one)[0], self.along(other)[0]
            turns = quarter_turns(first ^ 2, second)
            bends += turns * len(plan.through[one][other])
            hidden += plan.station(one) in plan.roles and len(plan.leaving[plan.station(one)]) > 2
            hairpins += turns == 2
        ends = {end for step in steps for end in (step, *self._onward(step))}
        folds = sum(
            len(self.folds(tail))
            for tail in {plan.tails.get(track, ()) for track in {end.track for end in ends}}
            if tail
        )
        return {
            "bends": weights.BEND * bends,
            "hairpins": weights.HAIRPIN * hairpins,
            "hidden turns": weights.HIDDEN_TURN * hidden,
            "folds": weights.FOLD * folds,
        }

    def folds(self, tail: Sequence[Step]) -> list[int]:
        """The headings onto which it is folded. To turn off another track at a fork is no fold."""
        root, key = tail[-1].back, self.plan.station(tail[-1].back)
        headings = [each for each, _ in groupby(way for step in tail[::-1] for way in self.along(step.back))]
        beside = [self.along(step)[:1] for step in self.plan.leaving[key] if step != root and key != self.hub]
        own = headings[any(list(first) == headings[:1] for first in beside) :]
        return [after for before, after in pairwise(own) if is_fold(before, after)]

    def first_two(self, step: Step, line: str) -> tuple[int, ...]:
        """The heading on which a line leaves by a step, and the one onto which it next turns, if it does."""
        return self.along(step)[0], *sorted(self._straight((step, 0), line)[1])[:1]

    def _onward(self, end: Step) -> list[Step]:
        """The hub turns no line, and ends every straight."""
        if (found := self._onwards.get(end)) is None:
            others = () if self.plan.station(end) == self.hub else self.plan.through[end]
            found = self._onwards[end] = [other for other in others if self.along(other)]
        return found

    def _hairpins(self, steps: Sequence[Step]) -> Iterator[tuple[int, int]]:
        """Each by its least leg, so that it counts once for all the lines that share it."""
        seen: set[tuple[str, int, int]] = set()
        ends = {end for step in steps for end in (step, step.back)}
        legs = [(step, index) for step in steps for index in range(len(self.along(step)))]
        legs += [(other, 0) for end in ends for other in self._onward(end) if other not in ends]
        if len(steps) == len(self.plan.ends):  # then each is found from its bends alone
            legs = [(step, index) for step, index in legs if len(self.along(step)) > 1]
            legs += [
                (end, 0)
                for end in ends
                for other in self._onward(end)
                if self.along(end)[0] ^ self.along(other)[0] != 2
            ]
        for step, index in legs:
            for line in self.plan.lines[step.track]:
                if (line, *self._name((step, index))) in seen:
                    continue
                ahead, afters = self._straight((step, index), line)
                behind, befores = self._straight((step.back, len(self.along(step)) - 1 - index), line)
                names = [self._name(leg) for leg in (*ahead, *behind)]
                # A track on which lines part has ways on that were not seen from here.
                seen.update((line, *name) for name in names if name[0] not in self.plan.parting)
                if any(is_hairpin(before ^ 2, after) for before in befores for after in afters):
                    yield min(names)

    def _name(self, leg: Leg) -> tuple[int, int]:
        step, index = leg
        return step.track, index if step.forward else len(self.along(step)) - 1 - index

    def _straight(self, start: Leg, line: str) -> tuple[list[Leg], set[int]]:
        """The legs along which a line goes straight on from one, and the headings onto which it then turns."""
        along, through = self.along, self.plan.through
        legs, turns, heading = [start], set[int](), along(start[0])[start[1]]
        for step, index in legs:
            if index + 1 < len(own := along(step)):
                turns.add(own[index + 1])
                continue
            for other in self._onward(end := step.back):
                if line in through[end][other]:
                    if (onward := along(other)[0]) != heading:
                        turns.add(onward)
                    elif (other, 0) != start and len(legs) <= len(self.plan.ends):
                        legs.append((other, 0))
        return legs, turns
