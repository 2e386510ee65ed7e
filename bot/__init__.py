"""Spellbot: the Telegram front end of spellengine."""

import gc
import os

# Before numpy loads. The engine's matrices are small: more threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Before anything else loads. At the default, the collector takes a fifth of the start, and walks a
# batch of updates many times before they are done.
gc.set_threshold(20_000)
