"""How many of a family's seeded cases are tried: a few by default, and all of them in CI."""

import os

from hypothesis import settings

IS_THOROUGH = bool(os.environ.get("MAPGEN_THOROUGH"))


def sample(cases, few):
    """The first `few`, or all if MAPGEN_THOROUGH is set."""
    return list(cases)[: None if IS_THOROUGH else few]


def examples(most):
    """Settings for Hypothesis: the same examples in every run, and a fifth of them unless MAPGEN_THOROUGH is set."""
    return settings(
        max_examples=most if IS_THOROUGH else most // 5, deadline=None, derandomize=True, database=None
    )
