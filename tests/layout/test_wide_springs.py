"""Terms that depend on every level pull like any other."""

import numpy as np

from mapgen.layout.compaction import program
from mapgen.layout.compaction.forms import Forms, Springs, at_least


def test_a_wide_spring_gives_the_same_levels_as_if_it_were_in_the_matrix(monkeypatch):
    chance, size = np.random.default_rng(1), 3 * program.WIDE
    each = Springs(Forms.of(np.arange(size), chance.normal(size=size)), 1.0)
    wide = Forms(np.array([-50.0, 9.0]), np.tile(np.arange(size), (2, 1)), chance.normal(size=(2, size)))
    springs, damping = (
        [each, at_least(wide[np.array([0])], 5.0), Springs(wide[np.array([1])], 2.0)],
        np.ones(size),
    )
    found = program.relaxed(springs, damping)
    assert abs(wide.values[0] + wide.slopes[0] @ found) < 1
    monkeypatch.setattr(program, "WIDE", size)
    assert np.allclose(found, program.relaxed(springs, damping), atol=1e-6)
