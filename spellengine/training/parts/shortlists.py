"""Search ahead of time for the commonest words that are listed but not trusted."""

import numpy as np

from spellengine.model import Model
from spellengine.model.ngrams import LOG_STEP
from spellengine.model.shortlists import BLOCK, MAX_CHANNEL
from spellengine.model.storage import Part, pack_strings
from spellengine.model.vocabulary import FIRST_WORD_ID, Stratum, Vocabulary
from spellengine.options import Request
from spellengine.propose.search import Searcher
from spellengine.propose.sources import USUAL
from spellengine.propose.splits import Splitter
from spellengine.training.parts.tables import log_to_byte
from spellengine.training.stages import progress

# A byte holds no lower score, and no listed word is so unlikely a slip.
LEAST_CHANNEL = MAX_CHANNEL - 255 * LOG_STEP


def build_shortlists(parts: dict[str, Part], count: int) -> Part:
    model = Model({name: part for name, part in parts.items() if name != "shortlists"})
    vocabulary = model.vocabulary
    searcher = Searcher(model, Splitter(model))
    sizes = np.zeros(len(vocabulary) + -len(vocabulary) % BLOCK, np.uint8)
    origins: dict[tuple[str, ...], int] = {(): 0}
    entries: list[tuple[int, float, int]] = []
    for index in progress(_commonest_unknown(vocabulary, count), "shortlists"):
        found = searcher.search(vocabulary.word_of(index), Request(), USUAL)
        found = [candidate for candidate in found if candidate.channel >= LEAST_CHANNEL]
        # One with a candidate that is not made of targets is searched for when it is met.
        if all(word in vocabulary.target_ids for p in found for word in p.text.split(" ")):
            its = []
            for _, (*first_words, last), found_by, channel, _ in found:
                its += [(word, 0.0, 0) for word in first_words]
                its.append((last, channel, origins.setdefault(found_by, len(origins))))
            sizes[index] = len(its) or 1
            entries += its or [(0, 0.0, 0)]
    ids, channels, lines = np.array(entries).reshape(-1, 3).T
    return {
        "sizes": sizes,
        "ids": ids.astype(np.min_scalar_type(len(vocabulary.targets))),
        "channel": log_to_byte(channels - MAX_CHANNEL),
        "origins": lines.astype(np.uint8),
        "origin_names": pack_strings(map(" ".join, origins)),
    }


def _commonest_unknown(vocabulary: Vocabulary, count: int) -> list[int]:
    """In the order of their ids."""
    ids = np.flatnonzero(np.asarray(vocabulary.strata) & Stratum.TRUSTED == 0)
    ids = ids[ids >= FIRST_WORD_ID]
    rarities = ~vocabulary.usage[ids, 0]
    return sorted(ids[np.argsort(rarities, kind="stable")[:count]].tolist())
