"""The stages of training, in order."""

from pathlib import Path

from spellengine.model.files import Part, read_parts, shipped_model
from spellengine.training import tuning
from spellengine.training.channel import build_channel
from spellengine.training.cleaning import clean_corpus
from spellengine.training.context_words import build_context
from spellengine.training.corpus import read_corpus
from spellengine.training.examples import build_examples
from spellengine.training.index import build_index
from spellengine.training.languages import build_languages
from spellengine.training.letters import build_letters
from spellengine.training.neighbours import build_neighbours
from spellengine.training.ngrams import build_ngrams
from spellengine.training.recipe import Recipe
from spellengine.training.reranker import build_reranker
from spellengine.training.rules import build_rules
from spellengine.training.sources import Sources
from spellengine.training.sphinx import build_general
from spellengine.training.stages import Stages, digest_of_files
from spellengine.training.topics import build_topics
from spellengine.training.vocabulary import build_vocabulary
from spellengine.training.window import build_window
from spellengine.training.word_classes import build_classes

# With fewer examples, a new reranker would be worse than the shipped one adapted to them.
MIN_EXAMPLES_FOR_NEW_RERANKER = 200_000


def open_stages(sources: Sources, work: Path) -> Stages:
    own_data = sorted(Path(__file__).with_name("data").iterdir())
    return Stages(work, digest_of_files([*sources.paths(), *own_data]))


def build_words(sources: Sources, recipe: Recipe, stages: Stages) -> tuple[dict[str, Part], Part]:
    """The parts that the corpus is read with, and the corpus as ids of the vocabulary."""
    run = stages.run
    written = run("corpus", read_corpus, sources.texts)
    rules = run("rules", build_rules, sources)
    sizes = recipe.frequent_words, recipe.targets
    vocabulary = run("vocabulary", build_vocabulary, sources, written, rules, *sizes)
    general = run("general", build_general, vocabulary)
    corpus = run("cleaning", clean_corpus, sources.texts, written, vocabulary, rules, general)
    return {"rules": rules, "vocabulary": vocabulary, "general": general}, corpus


def build_model(sources: Sources, recipe: Recipe, stages: Stages, jobs: int) -> dict[str, Part]:
    run, texts = stages.run, sources.texts
    parts, corpus = build_words(sources, recipe, stages)
    vocabulary = parts["vocabulary"]
    parts["index"] = run("index", build_index, vocabulary)
    parts["letters"] = run("letters", build_letters, vocabulary)
    parts["languages"] = run("languages", build_languages, vocabulary)
    parts["topics"] = run("topics", build_topics, texts, corpus, vocabulary)
    parts["classes"] = run("classes", build_classes, sources, corpus, vocabulary)
    parts["context"] = run(
        "context", build_context, texts, corpus, vocabulary, recipe.context_pairs
    )

    classes = parts["classes"]
    parts["window"] = run(
        "window", build_window, texts, corpus, classes, recipe.windows, recipe.seed
    )

    def ngrams(name: str, *kinds: str) -> Part:
        limits = recipe.bigrams, recipe.trigrams
        return run(name, build_ngrams, texts, corpus, vocabulary, kinds, recipe.smoothing, limits)

    def channel(name: str, with_held_out: bool) -> Part:
        if not sources.pairs:
            return read_parts(shipped_model())["channel"]
        return run(name, build_channel, sources, vocabulary, with_held_out)

    # The reranker must not learn from text or misspellings that these two have seen, or it would
    # trust them too much. So each is built twice: without them for it, and with them to ship.
    parts["ngrams"] = ngrams("practice-ngrams", "kept")
    parts["channel"] = channel("practice-channel", with_held_out=False)
    parts["tuning"] = tuning.as_part(tuning.UNTUNED)
    parts["neighbours"] = run("neighbours", build_neighbours, parts)

    sample = run(
        "sample", build_examples, sources, parts, tuning.SAMPLE_LINES, 0, recipe.seed, jobs=jobs
    )
    parts["tuning"] = run("tuning", tuning.tune, sample)
    sizes = recipe.lines, recipe.lookups
    examples = run("examples", build_examples, sources, parts, *sizes, recipe.seed, jobs=jobs)
    is_small = len(examples["sizes"]) < MIN_EXAMPLES_FOR_NEW_RERANKER
    start = read_parts(shipped_model())["reranker"] if is_small else None
    parts["reranker"] = run("reranker", build_reranker, examples, start, recipe.epochs, recipe.seed)

    parts["ngrams"] = ngrams("ngrams", "kept", "held_out")
    parts["channel"] = channel("channel", with_held_out=True)
    return parts
