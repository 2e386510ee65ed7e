"""Exit statuses, as linters use them, and messages for the person at the terminal."""

import sys

SUCCESS = 0
FINDINGS = 1
FAILURE = 2
INTERRUPTED = 130


def tell(message: object) -> None:
    print(f"spellengine: {message}", file=sys.stderr)
