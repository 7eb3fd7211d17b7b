import numpy as np
import pytest

from hyptools._core.fast.svd import krylov_svd, truncated_svd


@pytest.mark.parametrize("sigma", [[5, 5, 5, 1], [3, 0, 0, 0], [1, 1e-6, 1e-12, 0]])
def test_krylov_with_repeated_and_vanishing_singular_values(sigma):
    U, V = np.linalg.qr(np.random.default_rng(0).normal(size=(2, 300, 4)))[0]
    assert krylov_svd(U * sigma @ V.T, 3, 6)[1] == pytest.approx(sigma[:3], abs=1e-13)


@pytest.mark.parametrize("N", [20, 400])  # by a full SVD, and by blocks
def test_the_leading_triplets_are_numpys(N):
    M = np.random.default_rng(0).random((N, N))
    (U, sigma, V), full = truncated_svd(M, 3), np.linalg.svd(M)
    np.testing.assert_allclose(
        U * sigma @ V.T, full.U[:, :3] * full.S[:3] @ full.Vh[:3], atol=1e-10
    )
    assert np.all((U**3).sum(axis=0) > 0)
