"""The stages of training, in order."""

from math import sqrt

from spellengine.model.storage import Part
from spellengine.propose import pruning_features
from spellengine.score.features import feature_names
from spellengine.training.corpus.cleaning import build_reference, clean_corpus
from spellengine.training.corpus.reading import read_corpus, read_held_out
from spellengine.training.corpus.sources import Sources
from spellengine.training.corpus.word_forms import has_dictionary
from spellengine.training.parts.channel import build_channel
from spellengine.training.parts.confusion_rates import build_confusion_rates
from spellengine.training.parts.confusion_sets import build_confusion_sets
from spellengine.training.parts.context_words import build_context
from spellengine.training.parts.forms import build_forms
from spellengine.training.parts.general import build_general
from spellengine.training.parts.index import build_index
from spellengine.training.parts.letters import build_letters
from spellengine.training.parts.ngrams import build_ngrams
from spellengine.training.parts.rules import build_rules
from spellengine.training.parts.shortlists import build_shortlists
from spellengine.training.parts.topics import build_topics
from spellengine.training.parts.vocabulary import build_vocabulary
from spellengine.training.parts.window import build_window
from spellengine.training.parts.word_classes import build_classes
from spellengine.training.ranking import tuning
from spellengine.training.ranking.examples import ExampleMaker, PrunerExamples, RerankerExamples
from spellengine.training.ranking.fitting import Settings, fit
from spellengine.training.ranking.workers import Plan, collect
from spellengine.training.recipe import Recipe
from spellengine.training.stages import Stages

# With fewer examples, a new reranker would be worse than the shipped one adapted to them.
MIN_EXAMPLES_FOR_NEW_RERANKER = 30_000
# With fewer errors to learn from, a pruner would cost fixes, so the model is pruned by the formula.
MIN_ERRORS_FOR_PRUNER = 15_000
PRUNER_HIDDEN, PRUNER_EPOCHS, PRUNER_DECAY = (48, 24), 10, 0.02
RERANKER_HIDDEN = 192, 64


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
    parts["rules"] = {**rules, **run("confusion-rates", build_confusion_rates, sources, rules)}
    cleaners = {name: parts[name] for name in ("vocabulary", "rules")}
    if "general" in parts:
        cleaners["reference"] = parts["general"]
    elif any(text.role.is_edited for text in texts):
        cleaners["reference"] = run(
            "reference", build_reference, texts, written, cleaners, recipe.smoothing
        )
    kept = run("cleaning", clean_corpus, texts, written, cleaners)
    held_out = run("held-out-cleaning", clean_corpus, texts, mended, cleaners)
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
    parts["confusion_sets"] = run("confusion-sets", build_confusion_sets, parts, sizes.trusted)
    parts |= build_networks(sources, recipe, parts, stages, jobs)
    parts["ngrams"] = ngrams("ngrams", kept, held_out)
    parts["channel"] = channel("channel", with_held_out=True)
    parts["shortlists"] = run("shortlists", build_shortlists, parts, sizes.shortlists)
    return parts


def build_networks(
    sources: Sources, recipe: Recipe, parts: dict[str, Part], stages: Stages, jobs: int
) -> dict[str, Part]:
    """The tuning, the pruner and the reranker. Each learns from what those before it let by."""
    sizes, language, seed = recipe.sizes, sources.language, recipe.seed
    lookup = recipe.kinds.index("lookup")
    # What a sample weighs does not change its examples.
    profiles = {name: profile._replace(weight=0) for name, profile in recipe.noise.items()}
    learned: dict[str, Part] = {}

    def examples(name: str, maker: type[ExampleMaker], lines: int, lookups: int = 0) -> Part:
        plan = Plan(profiles, recipe.kinds, lines, lookups, recipe.hidden_share, seed)
        return stages.run(name, collect, maker, sources, parts | learned, plan, jobs=jobs)

    found = examples("sample", RerankerExamples, tuning.SAMPLE_LINES)
    learned["tuning"] = stages.run("tuning", tuning.tune, language, found, recipe.weights)

    found = examples("pruner-examples", PrunerExamples, sizes.pruner_lines)
    if found["answers"].sum() >= MIN_ERRORS_FOR_PRUNER:
        # The samples that are rare in chat weigh little, but hold most of the errors.
        weights = list(map(sqrt, recipe.weights))
        shape = pruning_features.FEATURES, PRUNER_HIDDEN, PRUNER_EPOCHS, PRUNER_DECAY
        learned["pruner"] = stages.run(
            "pruner", fit, found, Settings(*shape, weights, lookup, seed)
        )

    found = examples("examples", RerankerExamples, sizes.lines, sizes.lookups)
    start = None
    if len(found["sizes"]) < MIN_EXAMPLES_FOR_NEW_RERANKER:
        start = sources.shipped("reranker", lacking="text")["reranker"]
    shape = feature_names(language), RERANKER_HIDDEN, sizes.epochs, recipe.weight_decay
    settings = Settings(*shape, recipe.weights, lookup, seed)
    return learned | {"reranker": stages.run("reranker", fit, found, settings, start)}
