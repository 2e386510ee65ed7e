"""The `spellengine` command. Each subcommand is a module with a `run`, imported when it is used."""

import importlib
import io
import os
import sys
from collections.abc import Sequence

from spellengine.cli.arguments import parse_arguments
from spellengine.cli.status import FAILURE, FINDINGS, INTERRUPTED, SUCCESS, tell
from spellengine.errors import SpellengineError


def main(argv: Sequence[str] | None = None) -> int:
    # The engine's matrices are small: more threads would only spin, and take the other jobs' cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = parse_arguments(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # UTF-8 whatever the locale, and line ends as they are given.
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape", newline="")
    try:
        try:
            command = importlib.import_module(f"spellengine.cli.{arguments.command}")
            status: int = command.run(arguments)
        finally:
            sys.stdout.flush()
    except SpellengineError as error:
        tell(error)
        return FAILURE
    except BrokenPipeError:
        _abandon_output()
        return FINDINGS if arguments.command == "check" else SUCCESS
    except OSError as error:
        tell(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
        _abandon_output()
        return FAILURE
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _abandon_output() -> None:
    """Python flushes standard output again as it exits, and would report the failure twice."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
