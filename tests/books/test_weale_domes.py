"""Weale, Theory of Bridges (1843), art. 36: Lamé and Clapeyron on the dome of St Isaac's."""

import pytest
from support import solved


def test_st_isaac_s_dome_ruptures_near_68_degrees():
    """The book prints 68° 18′ without its working. A lune with no hoop force at all would give 69.4°."""
    dome = {"kind": "dome", "material": "masonry", "span": 64, "rise": 32, "thickness": 2, "unit_weight": 1}
    assert solved(dome | {"courses": 180}).results.rupture.angle == pytest.approx(68 + 18 / 60, abs=1)
