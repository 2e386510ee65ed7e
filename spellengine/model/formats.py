"""Open a language's model of any released format as today's. No other module knows the old ones."""

from pathlib import Path

import numpy as np

from spellengine.errors import ModelError
from spellengine.model.index.edit_distance import outlines
from spellengine.model.storage import Part, pack_strings, read_manifest, read_parts, unpack_strings

_FEATURES_RENAMED_IN_3 = {
    "doubt elsewhere": "errors elsewhere",
    "only habit": "only accents",
    "share strange": "share unknown",
    "strange words elsewhere": "rare words elsewhere",
    "unmarked distance": "unaccented distance",
}


def open_parts(folder: Path) -> dict[str, Part]:
    version, parts = read_manifest(folder).version, read_parts(folder)
    try:
        for upgrade in (_from_1, _from_2)[max(version, 1) - 1 :]:
            upgrade(parts)
    except (KeyError, ValueError) as error:
        raise ModelError(f"the model in {folder} is incomplete or damaged: {error}") from error
    return parts


def _from_1(parts: dict[str, Part]) -> None:
    """It is English, has no irregular forms, and pairs context words themselves, not stems."""
    vocabulary = parts["vocabulary"]
    parts["vocabulary"] = {"language": pack_strings(["en"]), **vocabulary}
    parts["rules"] = {"irregulars": pack_strings([]), **parts["rules"]}
    stems = np.arange(len(vocabulary["strata"]), dtype=np.uint32)
    parts["context"] = {"stems": stems, **parts["context"]}
    parts["index"] = {"outlines": outlines(unpack_strings(vocabulary["targets"])), **parts["index"]}


def _from_2(parts: dict[str, Part]) -> None:
    """Its screen read other features than the pruner does, so it is pruned by the formula."""
    parts.pop("screen", None)
    parts["confusion_sets"] = parts.pop("neighbours")
    names = unpack_strings(parts["reranker"]["features"])
    renamed = [_FEATURES_RENAMED_IN_3.get(name, name) for name in names]
    parts["reranker"] = {**parts["reranker"], "features": pack_strings(renamed)}
