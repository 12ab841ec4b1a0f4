"""Every edition and year of a random map shows just what it should, with no fault and nothing moved."""

import pytest

from tests.editions.random_editions import dated_map, edition_faults
from tests.sampling import sample


@pytest.mark.parametrize("seed", sample(range(4, 20), 2))
def test_each_edition_and_year_is_sound(seed):
    assert list(edition_faults(dated_map(seed))) == []
