"""What the ablation's tables share: the sets, and the English model under each smoothing."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.dev_sets import load_set
from benchmarks.markdown import Page
from benchmarks.scoring import Row
from spellengine.methods import ALL_METHODS
from spellengine.model import Model
from spellengine.pipeline.cascades import Cascades
from spellengine.training.build import build_words
from spellengine.training.corpus.sources import Sources
from spellengine.training.parts.ngrams import build_ngrams
from spellengine.training.recipe import Recipe
from spellengine.training.stages import Stages


@dataclass(frozen=True)
class Study:
    data: Path
    limit: int | None
    work: Path | None
    page: Page

    def rows(self, name: str) -> list[Row]:
        return load_set(self.data, name, self.limit)

    @cached_property
    def model(self) -> Model:
        return Cascades.find(None, ALL_METHODS)["en"].model

    @cached_property
    def good_turing(self) -> Model | None:
        """The shipped model, with its language model estimated the other way."""
        if self.work is None:
            return None
        recipe, stages = Recipe.of("en"), Stages(self.work)
        sources = Sources.find(self.model.language, recipe, self.data)
        parts, *corpora = build_words(sources, recipe, stages)
        vocabulary = parts["vocabulary"]
        if vocabulary["targets"].tobytes() != self.model.parts["vocabulary"]["targets"].tobytes():
            print("Missing: Good-Turing, since the shipped model was not trained on this data\n")
            return None
        limits = recipe.sizes.bigrams, recipe.sizes.trigrams
        arguments = sources.texts, tuple(corpora), vocabulary, "good-turing", limits
        ngrams = stages.run("good-turing", build_ngrams, *arguments)
        return Model({**self.model.parts, "ngrams": ngrams})
