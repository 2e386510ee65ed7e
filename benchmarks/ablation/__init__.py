"""What each method contributes: `python -m benchmarks.ablation`."""
