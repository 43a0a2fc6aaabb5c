import pickle

from regional_gdp.data.files.packing import pack
from support.snapshots import input_of, series


def test_observations_reach_another_process_whole():
    given = input_of({("a", "ES"): series("2020-01", [1, 2]), ("b", "BR"): series("2019", [3])})
    for held in (given, input_of({})):
        assert pack(pickle.loads(pickle.dumps(held))) == pack(held)
