"""The flexibility method: the redundant forces that close the gaps at the cuts of a released truss."""

import numpy as np

from graphstat.geometry.arrays import Array
from graphstat.problems.truss_frame import Frame


class Flexibility:
    """The elastic sums, from the `forces` of the members in each unit figure: a column for each redundant."""

    def __init__(self, frame: Frame, forces: Array) -> None:
        self.frame, self.bars = frame, len(frame.bars)
        self.inner = self.bars + len(frame.links.joint)
        self.forces = np.where(np.abs(forces) > 1e-13 * np.abs(forces[: self.inner]).max(axis=0), forces, 0.0)
        root = np.sqrt(frame.lengths / frame.rigidity)[:, None]
        weighted = root * self.forces[: self.bars]
        self._stretches = root * weighted
        self._inverse_root = np.linalg.inv(np.linalg.qr(weighted, mode="r"))

    def redundant_forces(self, released: Array, misfit: Array | float = 0.0) -> Array:
        """From the forces of the released truss, and any gaps that are open without them."""
        sizes = np.zeros((self.forces.shape[1], released.shape[1]))
        for _ in range(3):
            gaps = self._stretches.T @ (released + self.forces @ sizes)[: self.bars] + misfit
            sizes -= self._inverse_root @ (self._inverse_root.T @ gaps)
        return sizes

    def misfit(self, strain: float) -> Array:
        """The gap that warmth and moved supports open at each cut; none where they leave the truss free."""
        moves = np.concatenate([strain * self.frame.lengths, -self.frame.settlement])
        units = self.forces[: self.inner]
        gaps = moves @ units
        return np.where(np.abs(gaps) > 1e-12 * (np.abs(moves) @ np.abs(units)), gaps, 0.0)[:, None]
