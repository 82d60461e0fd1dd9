"""Two walls and the soil between them, meshed in both directions with scikit-fem.

It shares no code with the thin-layer method: nine-node elements, its own beams, and one sparse
solution for each frequency.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from skfem import Basis, BilinearForm, ElementQuad2, ElementVector, MeshQuad
from skfem.helpers import ddot, div, dot, sym_grad


def steady_state(beam, soil, length, omega, bonded=False, rows=16, driven=0.0):
    """Per m/s² at the base: the depths of the wall's nodes, and its displacement and moment there.

    ``soil(depth)`` returns the density, the complex shear modulus and Poisson's ratio. A support
    that follows the free field is moved by ``driven``. The beam is uniform.
    """
    height = beam.height
    half = np.cumsum(np.minimum(height / rows * 1.25 ** np.arange(400), height / 2))
    half = np.append(0, half[: np.searchsorted(half, length / 2) + 1])
    half *= length / 2 / half[-1]
    mesh = MeshQuad.init_tensor(
        np.append(half, length - half[-2::-1]), np.linspace(0, height, rows + 1)
    )
    basis = Basis(mesh, ElementVector(ElementQuad2()), intorder=4)

    @BilinearForm(dtype=complex)
    def stiffness(u, v, w):
        _, shear, poisson = soil(w.x[1])
        lame = 2 * shear * poisson / (1 - 2 * poisson)
        return 2 * shear * ddot(sym_grad(u), sym_grad(v)) + lame * div(u) * div(v)

    @BilinearForm
    def inertia(u, v, w):
        return soil(w.x[1])[0] * dot(u, v)

    (x, z), count = basis.doflocs, 2 * rows + 1
    horizontal = np.isin(np.arange(basis.N), basis.split_indices()[0])
    size = basis.N + 2 * (count + 1)  # each wall's slopes, and its own foot
    matrix, mass = (sparse.lil_array((size, size), dtype=complex) for _ in range(2))
    along = np.append(horizontal, np.zeros(2 * (count + 1))).astype(float)
    held, known, pulls = (
        set(np.flatnonzero(np.isclose(z, height))),
        np.zeros(size, complex),
        0 * along + 0j,
    )
    bending, lumped = _element(height / (count - 1), beam.stiffness[0], beam.mass[0])
    for number, place in ((1, length), (0, 0.0)):
        face, own = np.isclose(x, place), basis.N + number * (count + 1)
        nodes = np.flatnonzero(face & horizontal)
        nodes = np.append(nodes[np.argsort(z[nodes])][:-1], own + count)
        along[nodes] = 1
        freedoms = np.column_stack([nodes, own + np.arange(count)]).ravel()
        for i in range(count - 1):
            block = np.ix_(*[freedoms[2 * i : 2 * i + 4]] * 2)
            matrix[block] += bending
            mass[block] += lumped
        held |= set(np.flatnonzero(face & ~horizontal & bonded))
        for support in beam.supports:
            node = 2 * round(support.depth / height * (count - 1))
            moved = driven * support.follows_free_field
            mass[freedoms[node], freedoms[node]] += support.mass
            for at, spring, by in (
                (freedoms[node], support.translation, moved),
                (freedoms[node + 1], support.rotation, 0),
            ):
                if np.isinf(spring):
                    held.add(at)
                    known[at] = by
                else:
                    matrix[at, at] += spring
                    pulls[at] += spring * by

    def padded(form):
        whole = sparse.csr_array(form.assemble(basis))
        whole.resize((size, size))
        return whole

    mass = mass.tocsr() + padded(inertia)
    system = matrix.tocsr() + padded(stiffness) - omega**2 * mass
    free = np.setdiff1d(np.arange(size), list(held))
    load = pulls - mass @ along - system @ known
    known[free] = spsolve(system[free][:, free].tocsc(), load[free])
    wall, ends = known[freedoms], []
    for i in range(count - 1):
        motion = wall[2 * i : 2 * i + 4]
        ends.append((bending - omega**2 * lumped) @ motion + lumped @ [1, 0, 1, 0])
    moment = np.append(-np.array(ends)[:, 1], ends[-1][3])
    return np.linspace(0, height, count), wall[::2], moment


def _element(h, stiffness, mass):
    scale = np.outer(*[[1, h, 1, h]] * 2)
    bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    inertia = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    return stiffness / h**3 * scale * bending, mass * h / 420 * scale * inertia
