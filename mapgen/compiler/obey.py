"""The compiler's steps, from a network to a shape that obeys all its steering."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from mapgen.compiler.assemble import assemble
from mapgen.compiler.compass import oriented
from mapgen.compiler.conflicts import Conflict, SteeringError, hub_conflicts, reversals, staircases
from mapgen.compiler.crowding import check_tracks
from mapgen.compiler.graph.expresses import find_shadows
from mapgen.compiler.graph.geography import Point, project
from mapgen.compiler.graph.skeleton import contract
from mapgen.compiler.graph.steering import read_hops
from mapgen.compiler.graph.tracks import Tracks, lay_tracks
from mapgen.compiler.search import Search
from mapgen.compiler.shaping.candidates import Candidate
from mapgen.compiler.steered.exact import verdict
from mapgen.network import Network
from mapgen.quality import estimates
from mapgen.shape import Shape


def tracks_of(network: Network) -> Tracks:
    hops = read_hops(network)
    return lay_tracks(hops, find_shadows(network, hops, project(network)[1]))


class Drawn(NamedTuple):
    """An earlier drawing round the origin, to take the place of the coordinates.

    `likeness` is the share of its usual price that straying from it has.
    """

    points: Mapping[str, Point]
    hub: str | None
    likeness: float = 1.0


class Compilation:
    """Making one finds the `conflicts` that can be proved, which is quick. `shape` does the search."""

    def __init__(self, network: Network, drawn: Drawn | None = None) -> None:
        self._network, self._is_redrawn = network, drawn is not None
        self._projection, self._points = project(network)
        hops, self.tracks = read_hops(network), tracks_of(network)
        # The tracks are laid first, since an express may pass a drawing's hub, but not one that the file names.
        network = replace(network, centre=drawn.hub) if drawn and drawn.hub else network
        skeleton = contract(network, self.tracks)
        check_tracks(skeleton)
        if drawn:
            self._search = Search(network, skeleton, drawn.points, (0.0, 0.0), drawn.likeness)
        else:
            asked = network.centre
            centre = self._projection.point(asked) if self._projection and isinstance(asked, tuple) else None
            self._search = Search(network, skeleton, self._points, centre)
        plain = [*hub_conflicts(hops, network.centre), *reversals(skeleton), *staircases(skeleton)]
        blamed = {cause for conflict in plain for cause in conflict.causes}
        # A staircase is a monotone cycle too, and one mistake gets one message.
        further = [c for c in verdict(skeleton, self._search.crossed()) if blamed.isdisjoint(c.causes)]
        self.conflicts: list[Conflict] = plain + further

    def shape(self) -> Shape:
        """The most promising. Raises `SteeringError` when there is none, or none is found."""
        return self.shapes(1)[0]

    def shapes(self, most: int) -> list[Shape]:
        """The `most` most promising, in order; when more than one is asked for, perhaps also one round a plain stop."""
        if self.conflicts:
            raise SteeringError(self.conflicts)
        found = self._search.best(most)
        if not found:
            raise SteeringError([self._search.suspects()])
        if (
            most > 1
            and self._network.centre is None
            and not (self._is_redrawn or self._search.is_crowded)
            and (stop := self._search.middle_stop(found))
        ):
            # A plain stop is no node of the skeleton, so as the hub it needs a search of its own.
            network = replace(self._network, centre=stop)
            search = Search(network, contract(network, self.tracks), self._points, None)
            found += [each for each in search.best(1) if each.cost() < found[0].cost() + estimates.DOUBT]
        return [self._shape(candidate) for candidate in found]

    def _shape(self, candidate: Candidate) -> Shape:
        shape = assemble(self.tracks, candidate)
        if self._is_redrawn:
            return replace(shape, geographic=True)
        if self._projection is None:
            return oriented(self._network, shape)
        centre = None if shape.hub or not candidate.centre else self._projection.coordinates(candidate.centre)
        return replace(shape, geographic=True, centre=centre)
