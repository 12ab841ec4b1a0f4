"""The reshapings that are worth trying, and what each is expected to add to the score."""

import cmath
import math
from collections.abc import Collection
from typing import NamedTuple

from mapgen.layout.drafts.draft import Draft
from mapgen.layout.reshaping.chains import Chains, Reshaping
from mapgen.layout.reshaping.growing import cheap_sets
from mapgen.layout.terms.turning import Turning
from mapgen.quality import weights
from mapgen.shape import Step

Name = tuple[Step, int, int]  # of an end: its path's first step, its chain's rank, and which of the two it is


class Proposal(NamedTuple):
    """It names its ends, so that it outlasts changes elsewhere. With a turn of 0 it takes the steps out of a chain."""

    price: float
    ends: tuple[Name, ...]
    turn: int
    keeps_steps: bool


class Proposer:
    def __init__(self, draft: Draft, steered: Collection[int]) -> None:
        self.chains = chains = Chains(draft, steered)
        self._turning = Turning(draft.plan, draft.frame.hub, draft.structure.headings.__getitem__)
        self._names = {
            2 * number + side: (chains.chains[number].steps[0], chains.chains[number].rank, side)
            for number in chains.free
            for side in (0, 1)
        }
        self._ends = {name: end for end, name in self._names.items()}
        self._strays = {turn: {end: self._stray(end, turn) for end in chains.turnable} for turn in (1, -1)}
        self._prices: dict[frozenset[int], float] = {}

    def proposals(self, hope: float) -> list[Proposal]:
        """Those whose price is less than that, the cheapest first."""
        chains, found = self.chains, dict[object, Proposal]()
        stepped = set(filter(chains.has_step, chains.free))
        sets = [(frozenset([2 * chain]), 0) for chain in sorted(stepped)]
        # A set's own price knows nothing of hairpins through stations, so it may gain more than it seems to.
        for turn, strays in self._strays.items():
            sets += [
                (ends, turn) for ends in dict.fromkeys(cheap_sets(chains, turn, strays, hope + weights.BEND))
            ]
        for ends, turn in sets:
            for keeps_steps in (False, True)[: 1 + any(end // 2 in stepped for end in ends)]:
                reshaping = chains.reshaping(ends, turn, keeps_steps)
                if reshaping and (state := self.state(reshaping)) not in found:
                    names = tuple(sorted(map(self._names.__getitem__, ends)))
                    found[state] = Proposal(self._price(ends, turn, reshaping), names, turn, keeps_steps)
        return sorted(proposal for proposal in found.values() if proposal.price < hope)

    def reshaping(self, proposal: Proposal, hope: float) -> Reshaping | None:
        """What a proposal for an earlier draft comes to in this one, if it still has that hope."""
        ends, turn = {self._ends.get(name, -1) for name in proposal.ends}, proposal.turn
        if -1 in ends or (turn and not ends <= self._strays[turn].keys()):
            return None
        found = self.chains.reshaping(ends, turn, proposal.keeps_steps)
        return found if found and self._price(ends, turn, found) < hope else None

    def state(self, reshaping: Reshaping) -> object:
        """The same for the same change of the same chains, in any draft."""
        chains = self.chains.chains
        return frozenset((self._names[2 * n], chains[n].headings, own) for n, own in reshaping.items())

    def _price(self, ends: Collection[int], turn: int, reshaping: Reshaping) -> float:
        draft, own = self.chains.draft, self.chains.track_headings(reshaping)
        if (tracks := frozenset(own)) not in self._prices:
            self._prices[tracks] = sum(self._turning.terms(own).values())
        former = draft.structure.headings
        after = Turning(draft.plan, draft.frame.hub, lambda track: own.get(track, former[track]))
        strays = math.fsum(self._strays[turn][end] for end in ends) if turn else 0.0
        return round(sum(after.terms(own).values()) - self._prices[tracks] + strays, 3)

    def _stray(self, end: int, turn: int) -> float:
        """The price of leaving that much further from the true direction of its path."""
        chains, draft, plan = self.chains, self.chains.draft, self.chains.draft.plan
        steps = chains.chains[end // 2].steps
        first, last = (plan.ground[plan.numbers[plan.station(step)]] for step in (steps[0], steps[-1].back))
        if not abs(last - first) > 0:
            return 0.0
        outwards = 3 * draft.nodes[chains.node(end)] + draft.nodes[chains.node(end ^ 1)]
        drawn = outwards * 1j ** ((chains.along(end)[0] + 1 + 2 * end) % 4)
        wish = cmath.phase((last - first) * drawn.conjugate()) / (math.pi / 2)
        return (
            weights.STRAY * math.sqrt(chains.hops(end // 2)) * (math.remainder(wish - turn, 4) ** 2 - wish**2)
        )
