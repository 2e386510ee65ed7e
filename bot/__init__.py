"""Spellbot: the Telegram front end of spellengine."""

import os

# Before numpy loads. The engine's matrices are small: more threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
