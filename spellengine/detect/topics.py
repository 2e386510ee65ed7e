"""Switch topic layers on: "memoize" is right among programmers and doubtful elsewhere."""

from operator import itemgetter

from spellengine.model import Model


class TopicDetector:
    def __init__(self, model: Model) -> None:
        self._cues = model.parts["topics"]["cues"].data

    def layers(self, ids: list[int]) -> int:
        """A bit for each layer that two different words point to."""
        if itemgetter(*ids)(self._cues).count(0) >= len(ids) - 1:
            return 0
        once = twice = 0
        for cues in filter(None, map(self._cues.__getitem__, set(ids))):
            twice |= once & cues
            once |= cues
        return twice
