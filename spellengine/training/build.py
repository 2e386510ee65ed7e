"""The stages of training, in order."""

from pathlib import Path

import spellengine
from spellengine.model.storage import Part
from spellengine.score.features import features_of
from spellengine.training.corpus.cleaning import clean_corpus
from spellengine.training.corpus.reading import read_corpus, read_held_out
from spellengine.training.corpus.sources import Sources
from spellengine.training.corpus.word_forms import has_dictionary
from spellengine.training.lessons import tuning
from spellengine.training.lessons.classroom import Pupil, Syllabus, teach
from spellengine.training.lessons.examples import RerankerPupil
from spellengine.training.lessons.reranker import HIDDEN, fit
from spellengine.training.lessons.screen import ScreenPupil, build_screen
from spellengine.training.parts.channel import build_channel
from spellengine.training.parts.confusion_rates import build_confusion_rates
from spellengine.training.parts.context_words import build_context
from spellengine.training.parts.forms import build_forms
from spellengine.training.parts.general import build_general
from spellengine.training.parts.index import build_index
from spellengine.training.parts.letters import build_letters
from spellengine.training.parts.neighbours import build_neighbours
from spellengine.training.parts.ngrams import build_ngrams
from spellengine.training.parts.rules import build_rules
from spellengine.training.parts.shortlists import build_shortlists
from spellengine.training.parts.topics import build_topics
from spellengine.training.parts.vocabulary import build_vocabulary
from spellengine.training.parts.window import build_window
from spellengine.training.parts.word_classes import build_classes
from spellengine.training.recipe import Recipe
from spellengine.training.stages import Stages

# With fewer examples, a new reranker would be worse than the shipped one adapted to them.
MIN_EXAMPLES_FOR_NEW_RERANKER = 30_000
# With fewer, a screen would cost fixes, so the model goes without.
MIN_EXAMPLES_FOR_SCREEN = 30_000


def build_words(
    sources: Sources, recipe: Recipe, stages: Stages
) -> tuple[dict[str, Part], Part, Part]:
    """The parts that text is read with; and as ids, the kept lines and the held-out ones."""
    run, texts, sizes = stages.run, sources.texts, recipe.sizes
    of_words = sources.without_labels()
    written = run("corpus", read_corpus, texts)
    mended = run("held-out", read_held_out, texts, sources.labels)
    rules = run("rules", build_rules, of_words)
    limits = sizes.frequent_words, sizes.corpus_words, sizes.targets, sizes.trusted
    parts = {"vocabulary": run("vocabulary", build_vocabulary, of_words, written, rules, *limits)}
    if "pocketsphinx" in sources.packages:
        parts["general"] = run("general", build_general, parts["vocabulary"])
    if has_dictionary(sources):
        parts["forms"] = run(
            "forms", build_forms, of_words, written, parts["vocabulary"], sizes.form_bits
        )
    kept = run("cleaning", clean_corpus, texts, written, {**parts, "rules": rules})
    held_out = run("held-out-cleaning", clean_corpus, texts, mended, {**parts, "rules": rules})
    parts["rules"] = {**rules, **run("confusion-rates", build_confusion_rates, sources, rules)}
    return parts, kept, held_out


def build_model(sources: Sources, recipe: Recipe, stages: Stages, jobs: int) -> dict[str, Part]:
    run, texts, sizes, seed = stages.run, sources.texts, recipe.sizes, recipe.seed
    parts, kept, held_out = build_words(sources, recipe, stages)
    vocabulary, of_words = parts["vocabulary"], sources.without_labels()
    parts["index"] = run("index", build_index, of_words, vocabulary, sizes.near_targets)
    parts["letters"] = run("letters", build_letters, vocabulary)
    parts["topics"] = run("topics", build_topics, texts, kept, vocabulary)
    seeds = sources.tagged or sources.shipped("classes", "vocabulary", lacking="tagged/")
    shape = sizes.classes, sizes.own_classes, sizes.class_ending, sizes.tagged
    parts["classes"] = run("classes", build_classes, seeds, texts, kept, vocabulary, *shape, seed)
    parts["context"] = run(
        "context", build_context, texts, kept, vocabulary, recipe.stemmer, sizes.context_pairs
    )
    parts["window"] = run(
        "window", build_window, texts, kept, parts["classes"], sizes.windows, seed
    )

    def ngrams(name: str, *corpora: Part) -> Part:
        limits = sizes.bigrams, sizes.trigrams
        return run(name, build_ngrams, texts, corpora, vocabulary, recipe.smoothing, limits)

    def channel(name: str, with_held_out: bool) -> Part:
        if not sources.pairs:
            return sources.shipped("channel", lacking="typos/*.pairs.tsv")["channel"]
        return run(name, build_channel, of_words, vocabulary, with_held_out)

    # The reranker must not learn from text or misspellings that these two have seen, or it would
    # trust them too much. So each is built twice: without them for it, and with them to ship.
    parts["ngrams"] = ngrams("practice-ngrams", kept)
    parts["channel"] = channel("practice-channel", with_held_out=False)
    parts["tuning"] = tuning.as_part(tuning.UNTUNED)
    parts["neighbours"] = run("neighbours", build_neighbours, parts, sizes.trusted)
    parts |= _learn(sources, recipe, parts, stages, jobs)
    parts["ngrams"] = ngrams("ngrams", kept, held_out)
    parts["channel"] = channel("channel", with_held_out=True)
    parts["shortlists"] = run(
        "shortlists", build_shortlists, parts, sizes.shortlists, keyed_by=_serving_code()
    )
    return parts


def _learn(
    sources: Sources, recipe: Recipe, parts: dict[str, Part], stages: Stages, jobs: int
) -> dict[str, Part]:
    """The tuning, the reranker and the screen."""
    sizes, language = recipe.sizes, sources.language
    # What a lesson weighs does not change its examples, but the code that serves it does.
    writers = {name: writer._replace(weight=0) for name, writer in recipe.writers.items()}
    code = _serving_code()

    def notes(
        name: str, pupil: type[Pupil], model: dict[str, Part], lines: int, lookups: int
    ) -> Part:
        syllabus = Syllabus(writers, recipe.kinds, lines, lookups, recipe.seed)
        return stages.run(name, teach, pupil, sources, model, syllabus, keyed_by=code, jobs=jobs)

    sample = notes("sample", RerankerPupil, parts, tuning.SAMPLE_LINES, 0)
    learned = {"tuning": stages.run("tuning", tuning.tune, language, sample, recipe.weights)}
    found = notes("examples", RerankerPupil, parts | learned, sizes.lines, sizes.lookups)
    start = None
    if len(found["sizes"]) < MIN_EXAMPLES_FOR_NEW_RERANKER:
        start = sources.shipped("reranker", lacking="text")["reranker"]
    shape = features_of(language), HIDDEN
    course = recipe.weights, recipe.kinds.index("lookup"), sizes.epochs, recipe.seed
    learned["reranker"] = stages.run("reranker", fit, *shape, found, start, *course)
    if sizes.screen_lines and len(found["sizes"]) >= MIN_EXAMPLES_FOR_SCREEN:
        verdicts = notes("verdicts", ScreenPupil, parts | learned, sizes.screen_lines, 0)
        learned["screen"] = stages.run(
            "screen", build_screen, verdicts, recipe.weights, recipe.seed
        )
    return learned


def _serving_code() -> list[Path]:
    package = Path(spellengine.__file__).parent
    folders = (
        "text",
        "detect",
        "propose",
        "score",
        "decide",
        "model",
        "pipeline",
        "training/lessons",
    )
    paths = [path for folder in folders for path in (package / folder).rglob("*.py")]
    return sorted(path for path in paths if path.name != "reranker.py")
