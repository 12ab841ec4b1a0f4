"""What it costs a zone's boundary to step round the stations, cell by cell. See `regions` for the cells."""

import numpy as np

from mapgen.backdrop.grid import DECIMALS, NARROWEST_ANGLE, NARROWEST_GAP, Grid, lay_grid, points_at
from mapgen.backdrop.obstacles import MARGIN, Obstacles, as_array, course_sectors
from mapgen.backdrop.regions import UNBREAKABLE, Costs, cheapest_region, outlines
from mapgen.backdrop.zoned import (
    BESIDE,
    MARKER_DISTANCE,
    OUTSKIRT,
    TRACK_DISTANCE,
    Zoned,
    beside_marker,
    beside_track,
)
from mapgen.drawn.backdrop import Outline
from mapgen.numeric.arrays import Bools, Floats, Ints

PITCH = 16.0  # of the grid
FLANK = 0.65 * BESIDE  # from a station of two zones to the lines beside it
BAND_WIDTH = 36.0  # that a band should have, where the stations leave a choice

# In lengths of boundary.
SPOKE_COST = 1.5  # for a unit of it on a spoke
ROUNDNESS = 0.003  # for each unit of area on the wrong side of the best circle
NARROWING_COST = 0.09  # for each unit of area by which a band is narrower than it should be
ASTRIDE_COST = 1500.0  # of not passing by a station of both zones

_Cell = tuple[int, int]
_MOVES = np.array([(-1, 0), (0, -1), (1, 0), (0, 1)])  # in rows and columns; opposites are two apart


class Stepper:
    """Holds the grid, on which no cell has two stations whose zones disagree."""

    def __init__(self, zoned: Zoned, obstacles: Obstacles) -> None:
        self.zoned, self.markers = zoned, obstacles.markers
        self.grid = grid = _parting(
            _flanking(lay_grid(obstacles, PITCH, obstacles.reach + OUTSKIRT), zoned), zoned
        )
        self.rows, self.columns = _cells(grid, zoned.radii, zoned.angles)
        self.inner = np.append(0, grid.radii)  # of each row
        self.depths = np.diff(self.inner, append=self.inner[-1])
        self.middles = Grid(self.inner + self.depths / 2, grid.angles + grid.sweeps / 2)
        markers = zoned.obstructing(obstacles.markers)
        self.arc_rates = beside_track(grid.clearance(obstacles.arcs, TRACK_DISTANCE, arcs=True))
        self.arc_rates += beside_marker(grid.clearance(markers, MARKER_DISTANCE, arcs=True))
        self.spoke_rates = beside_track(grid.clearance(obstacles.spokes, TRACK_DISTANCE, spokes=True))
        self.spoke_rates += beside_marker(grid.clearance(markers, MARKER_DISTANCE, spokes=True))
        self.regions: dict[tuple[Outline, ...], Bools] = {}

    def boundary(self, rank: int, before: tuple[Outline, ...]) -> tuple[Outline, ...]:
        """`before` is the boundary within it: none, a circle, or an earlier result."""
        grid, best = self.grid, self._best_circle(rank)
        # An arc costs by its angle, as on the best circle, or the boundary would shrink onto the stations.
        widths = np.radians(grid.sweeps) * best
        arcs = widths + np.outer(grid.radii, np.radians(grid.sweeps)) * self.arc_rates
        spokes = self.depths[1:, None] * (SPOKE_COST + self.spoke_rates)
        lean = self._leaning(rank, before, best) * np.outer(self.depths, widths)
        for index in np.flatnonzero(self.zoned.astride(rank)).tolist():
            inside, outside = self._either_side(index, rank)
            lean[inside] += ASTRIDE_COST
            lean[outside] -= ASTRIDE_COST
        outer, sides = np.vstack([arcs, 0 * widths]), np.vstack([UNBREAKABLE + 0 * widths, spokes])
        region = cheapest_region(Costs(outer, sides, lean, *self._settled(rank, before)))
        found = tuple(tuple(grid.place(*corner) for corner in each) for each in outlines(region))
        self.regions[found] = region
        return found

    def _best_circle(self, rank: int) -> float:
        """The radius that leaves the stations least far on its wrong side."""
        zoned, radii = self.zoned, self.grid.radii[:, None]
        wrong = (zoned.radii[zoned.low <= rank] - radii).clip(0).sum(axis=1)
        wrong += (radii - zoned.radii[zoned.high > rank]).clip(0).sum(axis=1)
        return float(np.median(self.grid.radii[wrong <= wrong.min() + 1e-6]))

    def _settled(self, rank: int, before: tuple[Outline, ...]) -> tuple[Bools, Bools]:
        """The cells that must be within, and those that must not."""
        zoned = self.zoned
        within, without = np.zeros((2, *self.middles.shape), dtype=bool)
        if before in self.regions:
            within |= self.regions[before]
        elif before:
            within[self.inner < before[0][0].radius] = True
        # Beyond the circle that holds all that must be within, there is nothing to gain.
        reach = max(
            zoned.radii[zoned.low <= rank].max(initial=0), self.inner[within.any(axis=1)].max(initial=0)
        )
        without[self.inner >= min(reach + OUTSKIRT, self.inner[-1])] = True
        for cells, chosen in ((within, zoned.high <= rank), (without, zoned.low > rank)):
            cells[self.rows[chosen], self.columns[chosen]] = True
            cells[0] = cells[0].any()
        return within, without & ~within

    def _leaning(self, rank: int, before: tuple[Outline, ...], best: float) -> Floats:
        """For a unit of area: towards the best circle, and away from the boundaries before and to come."""
        own = as_array([sector for outline in before for sector in course_sectors(outline, BAND_WIDTH)])
        later = self.zoned.high > rank + 1
        ahead = self.markers[self.zoned.indices[later]]
        boundaries = (self.zoned.low + self.zoned.high)[later] / 2 - rank - 0.5
        ahead[:, MARGIN] = BAND_WIDTH * boundaries
        behind, before_long = (self.middles.clearance(each, 1.0) < 0 for each in (own, ahead))
        roundness = np.where(self.inner < best, ROUNDNESS, -ROUNDNESS)[:, None]
        return np.asarray(roundness + NARROWING_COST * (behind.astype(int) - before_long))

    def _either_side(self, index: int, rank: int) -> tuple[_Cell, _Cell]:
        """A station's own cell and the nearest beside it, the inner first, as the stations round it suggest."""
        zoned, (rows, columns) = self.zoned, self.middles.shape
        row, column = int(self.rows[index]), int(self.columns[index])
        if row == 0:
            return (0, column), (1, column)
        here = points_at(zoned.radii[index], zoned.angles[index])
        probes = here + BESIDE * points_at(1.0, zoned.angles[index]) * (_MOVES @ (1, 1j))
        sides = (zoned.low > rank).astype(int) - (zoned.high <= rank)
        weights = np.abs(sides) / (np.abs(probes[:, None] - points_at(zoned.radii, zoned.angles)) + 1) ** 3
        outwardness = (weights * sides).sum(axis=1) / (weights.sum(axis=1) + 1e-18) + 1e-3 * _MOVES[:, 0]
        outwards = int((outwardness - np.roll(outwardness, 2)).argmax())
        offset = (here - self.middles.points[row * columns + column]) / (probes[outwards] - here)
        # The boundary takes whichever side of the station's cell is nearer, and a narrow cell's neighbours too.
        width = self.depths[row] if outwards % 2 == 0 else np.radians(self.grid.sweeps[column]) * abs(here)
        steps = (-1, 1) if width < BESIDE else (0, 1) if offset.real > 0 else (-1, 0)
        inside, outside = ((row, column) + step * _MOVES[outwards] for step in steps)
        return (min(rows - 1, inside[0]), inside[1] % columns), (
            min(rows - 1, outside[0]),
            outside[1] % columns,
        )


def _parting(grid: Grid, zoned: Zoned) -> Grid:
    """With a further line between any two stations of a cell that a boundary must part."""
    rows, columns = _cells(grid, zoned.radii, zoned.angles)
    together = (rows[:, None] == rows) & ((columns[:, None] == columns) | (rows == 0))
    one, other = np.nonzero(together & (zoned.high[:, None] < zoned.low))
    turn = (zoned.angles[other] - zoned.angles[one] + 180) % 360 - 180
    radius = (zoned.radii[one] + zoned.radii[other]) / 2
    radial = np.abs(zoned.radii[one] - zoned.radii[other]) > np.radians(np.abs(turn)) * radius
    return _with_lines(grid, zoned, radius[radial], (zoned.angles[one] + turn / 2)[~radial])


def _flanking(grid: Grid, zoned: Zoned) -> Grid:
    """With further lines where a station of two zones has none just by it, on any of its four sides."""
    astride = (zoned.low < zoned.high) & (zoned.radii > grid.radii[0])
    radii, angles = zoned.radii[astride], zoned.angles[astride]
    turns = np.degrees(FLANK / radii)
    circles, spokes = np.append(radii - FLANK, radii + FLANK), np.append(angles - turns, angles + turns)
    from_circles = np.abs(circles[:, None] - grid.radii).min(axis=1)
    from_spokes = np.abs((spokes[:, None] - grid.angles + 180) % 360 - 180).min(axis=1) / np.tile(turns, 2)
    needed = (from_circles > FLANK / 2) & (circles > grid.radii[0])
    return _with_lines(grid, zoned, circles[needed], spokes[from_spokes > 1 / 2])


def _with_lines(grid: Grid, zoned: Zoned, radii: Floats, angles: Floats) -> Grid:
    """A line that would run through the very middle of a station is moved a little."""

    def merged(lines: Floats, added: Floats, taken: Floats, least: float) -> Floats:
        touches = (np.abs(added[:, None] - taken) < least / 2).any(axis=1)
        return np.union1d(lines, (added + least * touches).round(DECIMALS))

    spokes = merged(grid.angles, angles % 360, zoned.angles, NARROWEST_ANGLE)
    return Grid(merged(grid.radii, radii, zoned.radii, NARROWEST_GAP), np.unique(spokes % 360))


def _cells(grid: Grid, radii: Floats, angles: Floats) -> tuple[Ints, Ints]:
    return np.searchsorted(grid.radii, radii), (np.searchsorted(grid.angles, angles) - 1) % len(grid.angles)
