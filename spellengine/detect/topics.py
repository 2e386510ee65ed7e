"""Switch topic layers on: "memoize" is right among programmers and doubtful elsewhere."""

from collections.abc import Iterable

from spellengine.model import Model


class TopicDetector:
    def __init__(self, model: Model) -> None:
        self._cues = model.parts["topics"]["cues"].data

    def layers(self, ids: Iterable[int]) -> int:
        """A bit for each layer that two different words point to."""
        once = twice = 0
        for cues in filter(None, map(self._cues.__getitem__, set(ids))):
            twice |= once & cues
            once |= cues
        return twice
