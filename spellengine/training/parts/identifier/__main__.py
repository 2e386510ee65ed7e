import argparse
from pathlib import Path

from spellengine.training.output import write_model
from spellengine.training.parts.identifier import build_identifier


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the language identifier's model.")
    parser.add_argument("data", type=Path, help="text/, lists/, typos/ and languages/")
    parser.add_argument("out", type=Path, help="the folder to write the model to")
    arguments = parser.parse_args()
    write_model({"identifier": build_identifier(arguments.data)}, arguments.out)


if __name__ == "__main__":
    main()
