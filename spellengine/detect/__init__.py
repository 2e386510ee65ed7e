"""Stage 2: find the few words that deserve a closer look."""
