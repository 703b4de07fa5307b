"""The peers of `make bench`, on Problem II stretched to any number of nodes.

Each takes that number and the observations, a row to a step with NaN where
there are none, and returns the last mean and variance.
"""
import numpy as np
from numpy.typing import NDArray
from scipy import linalg  # type: ignore[import]
from statsmodels.tsa.statespace import kalman_filter  # type: ignore[import]

Array = NDArray[np.float64]
DX, DT, STRIDE = 0.04, 0.2619393853690467, 4
Q, R, A = 0.08, 0.02, 0.01


def courant(step: int) -> float:
    return float((0.1 + 0.01 * np.sqrt(step * DT)) * DT / DX)


def start(nodes: int) -> tuple[Array, Array]:
    x = DX * np.arange(nodes)
    return 1.5 * np.maximum(0, 1 - 4 * (x - 1)**2), R * np.eye(nodes)


def stencil(v: Array, c: float, out: Array, work: Array) -> None:
    """Apply L along the first axis, with no allocation."""
    np.multiply(v, (1 - c) / (1 + c), out=work)
    np.add(v[:-2], work[2:], out=out[1:-1])
    out[0], out[-1] = v[-1] + work[1], v[-2] + work[0]
    out *= (1 + c) / 2


def numpy_filter(nodes: int, y: Array, dynamic: bool) -> tuple[Array, Array]:
    mean, P = start(nodes)
    LP, work = np.empty_like(P), np.empty_like(P)
    gauges = np.arange(0, nodes, STRIDE)
    pool = np.empty((3, 0))  # cells, values and variances, best first
    for n in range(1, len(y)):
        c = courant(n - 1)
        stencil(mean.copy(), c, mean, work[0])
        stencil(P, c, LP, work)
        stencil(LP.T, c, P.T, work.T)
        P.flat[::nodes + 1] += Q
        fresh = not np.isnan(y[n, 0])
        if not fresh and not (dynamic and pool.size):
            continue
        pool = pool + [[c], [0], [A * A * DT]] if dynamic else pool[:, :0]
        if fresh:
            pool = np.hstack([[gauges, y[n], 0 * y[n] + R], pool])
        at, best = np.unique((pool[0] + 1e-9).astype(int) % nodes,
                             return_index=True)
        HP = P[at]
        C = linalg.cholesky(HP[:, at] + np.diag(pool[2, best]), lower=True,
                            check_finite=False)
        W = linalg.solve_triangular(C, HP, lower=True, check_finite=False)
        mean += W.T @ linalg.solve_triangular(
            C, pool[1, best] - mean[at], lower=True, check_finite=False)
        P -= np.matmul(W.T, W, out=work)
    return mean, P.diagonal()


def numpy_kf(nodes: int, y: Array) -> tuple[Array, Array]:
    return numpy_filter(nodes, y, False)


def numpy_dlf(nodes: int, y: Array) -> tuple[Array, Array]:
    return numpy_filter(nodes, y, True)


def statsmodels_kf(nodes: int, y: Array) -> tuple[Array, Array]:
    eye = np.eye(nodes)
    model = kalman_filter.KalmanFilter(y.shape[1], nodes, tolerance=0)
    model.bind(y)
    L = np.zeros((nodes, nodes, len(y)), order="F")
    i = np.arange(nodes)
    for n in range(len(y)):
        L[i, i - 1, n] = (1 + courant(n)) / 2
        L[i - 1, i, n] = (1 - courant(n)) / 2
    model["transition"], model["selection"] = L, eye
    model["design"], model["state_cov"] = eye[::STRIDE], Q * eye
    model["obs_cov"] = R * np.eye(y.shape[1])
    model.initialize_known(*start(nodes))
    result = model._filter(conserve_memory=kalman_filter.MEMORY_CONSERVE)
    return (np.array(result.filtered_state[:, -1]),
            np.array(result.filtered_state_cov[:, :, -1]).diagonal())
