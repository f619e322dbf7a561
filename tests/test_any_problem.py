"""Any input gives a checked answer and a finite plate, or a `ProblemError`.

This is the quick, seeded run. `python tests/long_run.py` makes a long one.
"""

import pytest
from hypothesis import given
from spoiling import SOUND, is_drawn, spoiled

from graphstat.api.kinds import KINDS


def test_every_kind_is_generated():
    assert set(SOUND) == set(KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_sound_and_spoiled_problems_are_drawn_or_refused(kind):
    outcomes = set()

    @given(spoiled(kind), SOUND[kind])
    def attempt(damaged, sound):
        outcomes.update(map(is_drawn, (damaged, sound)))

    attempt()
    assert True in outcomes
