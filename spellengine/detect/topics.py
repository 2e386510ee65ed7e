"""Switch topic layers on: "memoize" is right among programmers and unknown elsewhere."""


def active_layers(cues: memoryview, ids: list[int]) -> int:
    """A bit for each layer that two different words point to. `cues` has each word's bits."""
    once = twice = 0
    for bits in filter(None, map(cues.__getitem__, set(ids))):
        twice |= once & bits
        once |= bits
    return twice
