"""How much of an n-gram's count it keeps, for each way of saving some for the unseen."""

import numpy as np

from spellengine.model.files import Array

# For a corpus too small to estimate discounts from.
FALLBACK_DISCOUNT = 0.75
MIN_KEPT, MAX_KEPT = 0.01, 0.999
# Gale and Sampson's test of whether Turing's estimate differs from the fitted one.
CONFIDENCE = 1.96


def kneser_ney_kept(counts: Array) -> Array:
    """Modified Kneser-Ney: one discount each for counts of one, two, and three or more."""
    frequencies = np.bincount(np.minimum(counts, 5), minlength=6)[1:5]
    discounts = np.full(3, FALLBACK_DISCOUNT)
    if frequencies.all():
        once, twice = frequencies[:2]
        k = np.arange(1, 4)
        estimates = k - (k + 1) * once / (once + 2 * twice) * frequencies[1:] / frequencies[:-1]
        discounts = estimates if (estimates > 0).all() else discounts
    kept: Array = 1 - discounts[np.minimum(counts, 3) - 1] / counts
    return kept


def good_turing_kept(counts: Array) -> Array:
    """Simple Good-Turing: Turing's estimate while it is reliable, and then a power-law fit."""
    r, place, frequency = np.unique(counts, return_inverse=True, return_counts=True)
    if len(r) < 2:
        return 1 - FALLBACK_DISCOUNT / counts
    # Large counts are sparse, so each one's frequency is spread over the gap around it.
    edges = np.concatenate(([0], r, [2 * r[-1] - r[-2]]))
    slope = np.polyfit(np.log(r), np.log(2 * frequency / (edges[2:] - edges[:-2])), 1)[0]
    fitted = r * (1 + 1 / r) ** (slope + 1)

    next_frequency = np.append(frequency[1:] * (np.diff(r) == 1), 0)
    turing = (r + 1) * next_frequency / frequency
    spread = (r + 1) / frequency * np.sqrt(next_frequency * (1 + next_frequency / frequency))
    differs = (next_frequency > 0) & (np.abs(turing - fitted) > CONFIDENCE * spread)
    adjusted = np.where(np.logical_and.accumulate(differs), turing, fitted)
    kept: Array = np.clip(adjusted / r, MIN_KEPT, MAX_KEPT)[place]
    return kept
