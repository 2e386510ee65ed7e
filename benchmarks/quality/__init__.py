"""`python -m benchmarks.quality`: the engine beside its rivals on the labelled sets."""
