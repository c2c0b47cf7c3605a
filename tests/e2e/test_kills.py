from benchmarks.kills import ordeal


def test_nothing_is_lost_to_kills_among_provider_faults(centre):
    tally = ordeal(centre, kills=3, seed=7)
    assert tally.confirmed
    assert (tally.lost, tally.handled_twice, tally.missed) == (0, 0, 0)
