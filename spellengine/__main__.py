"""`python -m spellengine`."""

import sys

from spellengine.cli import main

if __name__ == "__main__":
    sys.exit(main())
