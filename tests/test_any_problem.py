"""Any input gives a checked answer and a finite plate, or a `ProblemError`.

This is the quick, seeded run. `python tests/long_run.py` makes a long one.
"""

import pytest
from hypothesis import given
from spoiling import SOUND, is_drawn, spoiled
from support import assert_fit_to_print, solved

from graphstat.api.kinds import KINDS


def test_every_kind_is_generated():
    assert set(SOUND) == set(KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_a_sound_problem_is_drawn_and_a_spoiled_one_is_drawn_or_refused(kind):
    @given(spoiled(kind), SOUND[kind])
    def attempt(damaged, sound):
        is_drawn(damaged)
        assert_fit_to_print(solved(sound))

    attempt()
