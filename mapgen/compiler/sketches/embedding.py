"""The order of links round each node and of crossings along each link, and the plane graph that they make.

In the plane graph a *piece* is a stretch of link between crossings, with the darts `2i` and `2i + 1`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mapgen.compiler.sketches.sketch import Sketch


class Passage(NamedTuple):
    """A link goes through a crossing. The `second` of its two links comes from the left of the first."""

    crossing: int
    second: bool
    position: float


@dataclass(frozen=True)
class Embedding:
    """`around` has the ends of links at each node, clockwise.

    Links past the skeleton's own are ties, which hold unconnected parts together and are not drawn; the
    sketch has a path for each. Links in `moved` no longer go where the sketch has them.
    """

    sketch: Sketch
    around: Sequence[Sequence[int]]
    passages: Sequence[Sequence[Passage]]
    first_tie: int
    moved: frozenset[int] = frozenset()


class Piece(NamedTuple):
    link: int
    start: float
    end: float


class Plane:
    """Its vertices are the nodes, then the crossings. `face[d]` lies on the right of dart `d`."""

    def __init__(self, embedding: Embedding) -> None:
        self.embedding = embedding
        self.pieces: list[Piece] = []
        self.of_link: list[range] = []
        self.nodes = len(embedding.around)
        crossings: dict[int, list[int]] = {}
        for link, passages in enumerate(embedding.passages):
            first, start = len(self.pieces), 0.0
            for passage in passages:
                self.pieces.append(Piece(link, start, passage.position))
                start, onward = passage.position, 2 * len(self.pieces)
                darts = crossings.setdefault(passage.crossing, [0] * 4)
                darts[passage.second], darts[2 + passage.second] = onward, onward - 1
            self.pieces.append(Piece(link, start, len(embedding.sketch.paths[link]) - 1))
            self.of_link.append(range(first, len(self.pieces)))
        self.around = [[self.dart(end) for end in ends] for ends in embedding.around] + [*crossings.values()]
        self.tail = [0] * (2 * len(self.pieces))
        self.before = [0] * len(self.tail)  # the next dart counter-clockwise
        for vertex, darts in enumerate(self.around):
            for index, dart in enumerate(darts):
                self.tail[dart], self.before[dart] = vertex, darts[index - 1]
        self.face = [-1] * len(self.tail)
        self.faces = [self._trace(dart) for dart in range(len(self.tail)) if self.face[dart] < 0]
        number = {darts[0]: index for index, darts in enumerate(self.faces)}
        self.face = [number[first] for first in self.face]

    def _trace(self, first: int) -> list[int]:
        darts, dart = [], first
        while self.face[dart] < 0:
            self.face[dart] = first
            darts.append(dart)
            dart = self.before[dart ^ 1]
        return darts

    @property
    def is_planar(self) -> bool:
        """Euler's formula, for a connected graph."""
        return len(self.around) - len(self.pieces) + len(self.faces) == 2

    def dart(self, end: int) -> int:
        """The dart by which an end of a link leaves its node."""
        pieces = self.of_link[end // 2]
        return 2 * pieces[-1] + 1 if end % 2 else 2 * pieces[0]

    def darts(self, end: int) -> list[int]:
        """The darts along a whole link, from one of its ends."""
        pieces = self.of_link[end // 2]
        return [2 * p + 1 for p in reversed(pieces)] if end % 2 else [2 * p for p in pieces]

    def is_tie(self, dart: int) -> bool:
        return self.pieces[dart // 2].link >= self.embedding.first_tie

    def stops_on(self, piece: int) -> int:
        link, start, end = self.pieces[piece]
        return sum(start <= mark < end for mark in self.embedding.sketch.marks[link].tolist())

    def crossed(self) -> list[tuple[int, int]]:
        """The two links of each crossing that will be seen."""
        pairs = (
            (self.pieces[a // 2].link, self.pieces[b // 2].link) for a, b, _, _ in self.around[self.nodes :]
        )
        return [pair for pair in pairs if max(pair) < self.embedding.first_tie]

    def beside(self, meetings: Sequence[tuple[int, int]]) -> set[int]:
        """The crossings of tracks that lie next to both nodes of one of these pairs."""
        found = set()
        for pair in meetings:
            ones, others = ({self.tail[d ^ 1] for d in self.around[n] if not self.is_tie(d)} for n in pair)
            found.update(sorted(ones & others)[-1:])
        return found
