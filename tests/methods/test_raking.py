import numpy as np
import pandas as pd

from regional_gdp.methods.raking import rake, share_out


def test_share_out_is_pro_rata_and_takes_negative_parts():
    assert share_out(np.array([1.0, 3.0]), 8).tolist() == [2, 6]
    assert share_out(np.array([-1.0, 3.0]), 4).tolist() == [-0.5, 4.5]


def test_rake_meets_both_margins_and_keeps_zeros():
    table = np.array([[4.0, 0, 2], [-1, 3, 5], [0, 0, 0]])
    raked = rake(table, np.array([7.0, 8, 0]), np.array([4.0, 3.5, 7.5]))
    np.testing.assert_allclose(raked.sum(axis=1), [7, 8, 0])
    np.testing.assert_allclose(raked.sum(axis=0), [4, 3.5, 7.5])
    assert raked[0, 1] == 0


def test_rake_is_least_squares_with_variances_in_proportion_to_size():
    table = np.random.default_rng(0).lognormal(0, 1, (3, 4)) * [1, 1, -1, 1]
    other = table * np.random.default_rng(1).uniform(0.8, 1.2, table.shape)
    margins = np.vstack([np.kron(np.eye(3), np.ones(4)), np.kron(np.ones(3), np.eye(4))])
    variance = np.diag(np.abs(table).ravel())
    gain = variance @ margins.T @ np.linalg.pinv(margins @ variance @ margins.T, hermitian=True)
    expected = table.ravel() + gain @ margins @ (other - table).ravel()
    np.testing.assert_allclose(rake(table, other.sum(axis=1), other.sum(axis=0)).ravel(), expected)


def test_rake_matches_gseries(shared_data):
    cells = pd.read_csv(shared_data / "reference/gseries_raking_2d.csv")[:6]
    initial, expected = (
        cells[column].to_numpy(float).reshape(2, 3) for column in ("initial", "raked")
    )
    found = rake(initial, expected.sum(axis=1), expected.sum(axis=0))
    np.testing.assert_allclose(found, expected, rtol=1e-9)
