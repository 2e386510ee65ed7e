from pytest import approx

from benchmarks.quality.curves import calibration, likeliest_apart
from spellengine import Candidate, Edit


def doubt(start, end, probability):
    return Edit(start, end, "typed", (Candidate("meant", probability),), "keep")


def test_of_overlapping_doubts_the_likelier_becomes_the_fix():
    no_candidates = Edit(9, 12, "xqz", (), "keep")
    chosen = likeliest_apart([doubt(0, 4, 0.3), doubt(0, 7, 0.8), doubt(7, 9, 0.1), no_candidates])
    assert [(edit.start, edit.end, edit.action) for edit in chosen] == [
        (0, 7, "fix"),
        (7, 9, "fix"),
    ]


def test_calibration_sets_the_mean_rating_beside_the_share_right():
    low, high = calibration([(0.01, False), (0.5, False), (0.6, True), (1.0, True)])
    assert low == approx((0.4, 0.6, 2, 0.55, 0.5))
    assert high == approx((0.95, 1.0, 1, 1.0, 1.0))
