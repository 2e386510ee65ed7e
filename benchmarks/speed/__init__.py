"""`python -m benchmarks.speed`: the engine beside its rivals, on one core. Linux only."""
