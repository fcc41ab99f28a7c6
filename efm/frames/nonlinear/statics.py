"""A frame's equilibrium and its elastic flexibility, in terms of the forces."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse

from efm.arrays import Floats, Indices
from efm.frames.bending import basic_terms, deformations
from efm.frames.equations import Equations
from efm.frames.skeleton import Loads, Skeleton

_INTERVALS = 32
_GAUSS = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2
# A rigid member keeps a trace of its flexibility, so forces that statics leaves open share by EA/L.
_RIGID = 1e-8


class Statics:
    """Stations lie along the members that can hinge: at possible hinges, and at Gauss points."""

    def __init__(self, skeleton: Skeleton, stages: Sequence[Loads], hinging: Indices) -> None:
        self.skeleton, self.equations, self.hinging = skeleton, Equations(skeleton), hinging
        length, direction = skeleton.chords
        free, count = self.equations.free, 3 * len(length)
        sprung = free[self.equations.springs[free] > 0]
        self.factors = np.arange(len(stages)) + count + len(sprung)
        self.size = self.factors[-1] + 1
        is_live = np.column_stack([np.ones(len(length), bool), ~skeleton.released])
        self.unknown = np.append(np.flatnonzero(is_live), count + np.arange(len(sprung)))
        loads = np.array([skeleton.at_nodes(stage).ravel() for stage in stages])
        parts = [
            self.equations.by_member(deformations(length, direction)),
            sparse.eye_array(self.equations.size, format="csr")[sprung],
            sparse.csr_array(-loads),
        ]
        self.equilibrium = sparse.vstack(parts, format="csr")[:, free].T.tocsc()
        """Its product with the forces is 0."""
        self.elastic = self._elastic(stages, 1 / self.equations.springs[sprung])
        self._lay_stations(stages)

    def _elastic(self, stages: Sequence[Loads], springs: Floats) -> sparse.csr_array:
        skeleton = self.skeleton
        terms = [basic_terms(skeleton, stage) for stage in stages]
        stiffness, length = terms[0][0].copy(), skeleton.chords[0]
        stiffness[self.hinging] = stiffness[:, 0] = 0
        blocks = np.linalg.pinv(stiffness, hermitian=True)
        blocks[:, 0, 0] = length / skeleton.EA * np.where(skeleton.is_rigid, _RIGID, 1)
        rows = np.arange(len(blocks) + 1)
        own = sparse.block_diag(
            [sparse.bsr_array((blocks, rows[:-1], rows)), sparse.diags_array(springs)]
        )
        fixed = np.array([np.append(moments.ravel(), 0 * springs) for _, moments in terms]).T
        beyond_fixed = sparse.hstack([sparse.eye_array(len(fixed)), sparse.csr_array(-fixed)])
        return sparse.csr_array(beyond_fixed.T @ own @ beyond_fixed)

    def _lay_stations(self, stages: Sequence[Loads]) -> None:
        lengths, shares, weights, simple = self.skeleton.chords[0], [], [], []
        local = [self.skeleton.local(stage) for stage in stages]
        for member in self.hinging:
            points = np.concatenate([stage.share[stage.member == member] for stage in stages])
            cuts = np.union1d(np.linspace(0, 1, _INTERVALS + 1), points.round(12))
            steps = np.diff(cuts)[:, None]
            s = np.append(cuts[:-1, None] + steps * np.append(0, _GAUSS), 1)
            shares.append(s)
            weights.append(np.append(steps * [0, 0.5, 0.5], 0) * lengths[member])
            moments = []
            for stage, (spread, point) in zip(stages, local, strict=True):
                own = stage.member == member
                moments.append(
                    spread[member, 1] * lengths[member] ** 2 * s * (1 - s) / 2
                    + influence(s, stage.share[own]) @ point[own, 1] * lengths[member]
                )
            simple.append(np.array(moments).T)
        self.starts = np.cumsum([0, *map(len, shares)])
        self.owner = np.repeat(np.arange(len(self.hinging)), np.diff(self.starts))
        """Of each station, among the members that can hinge."""
        self.share, self.weight = np.concatenate(shares), np.concatenate(weights)
        first = 3 * self.hinging[self.owner]
        values = np.column_stack([self.share - 1, self.share, np.concatenate(simple)])
        columns = np.column_stack([first + 1, first + 2, np.tile(self.factors, (len(first), 1))])
        rows = np.arange(0, values.size + 1, values.shape[1])
        self.moments = sparse.csr_array(
            (values.ravel(), columns.ravel(), rows), (len(first), self.size)
        )
        """From the forces to the sagging at each station."""

    def stations(self) -> list[slice]:
        return [slice(*ends) for ends in pairwise(self.starts.tolist())]

    def spread(self, moved: Floats) -> Floats:
        """From the free displacements to the three of each node."""
        whole = np.zeros(self.equations.size)
        whole[self.equations.free] = moved
        return whole.reshape(-1, 3)


def influence(at: Floats, of: Floats) -> Floats:
    """A simple span's moment at shares of a unit length, for unit loads at others."""
    moments: Floats = np.minimum.outer(at, of) * (1 - np.maximum.outer(at, of))
    return moments
