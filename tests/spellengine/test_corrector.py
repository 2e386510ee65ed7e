import gc
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from spellengine import Corrector, Dictionary


def test_check_gives_spans_with_ranked_candidates(corrector):
    [edit] = corrector.check("🎂 the resturant is open")
    assert (edit.start, edit.end, edit.typed, edit.action) == (6, 15, "resturant", "fix")
    assert edit.best.text == "restaurant"
    assert "edit" in edit.best.origins
    chances = [candidate.probability for candidate in edit.candidates]
    assert chances == sorted(chances, reverse=True)
    assert 0.9 < sum(chances) <= 1 + 1e-6


def test_masked_spans_are_left_alone(corrector):
    assert corrector.correct("a wierd and wierd day", masked=[(2, 7)]) == "a wierd and weird day"
    assert corrector.correct("great perfor mance", masked=[(12, 13)]).count(" ") == 2


@pytest.mark.parametrize("words", [["Wierd"], {"wierd"}, Dictionary(["x"]) + Dictionary(["WIERD"])])
def test_an_own_word_is_never_changed(corrector, words):
    assert corrector.correct("so wierd, wierd's fine", words=words) == "so wierd, wierd's fine"


@pytest.mark.parametrize(
    ("word", "typed", "intended"),
    [
        ("zorblaxian", "the zorblaxain fleet is here", "the zorblaxian fleet is here"),
        ("zorblaxian", "zorblaxain", "zorblaxian"),
        ("gizmolet", "all the gizmolts are down", "all the gizmolets are down"),
        ("Zorblax", "we were zorblxaing it", "we were Zorblaxing it"),
        ("McQuarrel", "ask mcquarel about it", "ask McQuarrel about it"),
        ("Thérèsia", "ask Theresia about it", "ask Thérèsia about it"),
        ("Jean-Vorlath", "ask Jean-Vorlaht about it", "ask Jean-Vorlath about it"),
    ],
)
def test_an_own_word_is_a_correction(corrector, word, typed, intended):
    assert corrector.correct(typed, words=[word]) == intended
    assert corrector.correct(typed) != intended


def test_an_own_words_regular_forms_are_right(corrector):
    for text in ("we tried all the framwarks", "they have new framwarks"):
        assert corrector.correct(text, words=["framwark"]) == text != corrector.correct(text)
    assert corrector.review("we framwarked it, and keep framwarking", words=["framwark"]).is_clear
    assert corrector.knows("framwarks", words=["framwark"])
    assert corrector.correct("it occured to me", words=["occur"]) == "it occurred to me"


def test_own_words_do_not_leak_between_calls(corrector):
    assert corrector.suggest("zorblaxain", words=["zorblaxian"])[0] == "zorblaxian"
    assert "zorblaxian" not in corrector.suggest("zorblaxain")


def test_eagerness_only_adds_fixes(corrector):
    text = "I realy like the bok, the pan was hto and the dor was opn. wat a da, so mad"
    careful, normal, eager = (
        {edit.typed for edit in corrector.check(text, strictness=level) if edit.action == "fix"}
        for level in ("careful", "normal", "eager")
    )
    assert careful <= normal <= eager
    assert careful < eager


@pytest.mark.parametrize(
    ("dialect", "intended"),
    [
        ("us", "my favorite color in Pearl Harbor, a check"),
        ("gb", "my favourite colour in Pearl Harbor, a check"),
    ],
)
def test_a_dialect_respells_the_others_words_but_not_names(corrector, dialect, intended):
    typed = "my favuorite color in Pearl Harbor, a check"
    assert corrector.correct(typed, dialect=dialect) == intended
    assert corrector.correct(typed.replace("color", "colour"), dialect=dialect) == intended


def test_a_layer_switches_itself_on(corrector):
    def suspects(text, **options):
        return [e.edit.typed for e in corrector.explain(text, **options)]

    technical, everyday = "memoize the npm api calls", "I have to memoize my lines for the play"
    assert corrector.topics(technical) == {"software"}
    assert corrector.topics(everyday) == set()
    assert "memoize" not in suspects(technical)
    assert "memoize" not in suspects(everyday, layers=["software"])
    assert [e.best.text for e in corrector.check(everyday, strictness="eager")] == ["memorize"]


def test_explain_shows_kept_suspects_and_their_scores(corrector):
    kept, fixed = (
        next(e for e in corrector.explain("its tail is wierd") if e.edit.typed == typed)
        for typed in ("its", "wierd")
    )
    assert (kept.edit.action, fixed.edit.action) == ("keep", "fix")
    assert kept.keep_probability > 0.5 > fixed.keep_probability
    assert len(fixed.scores) == len(fixed.edit.candidates)
    assert fixed.scores[0]["distance"] == 1
    assert fixed.scores[0]["ngrams"] > 0 > fixed.scores[0]["channel"]


@pytest.mark.parametrize(
    ("word", "first"),
    [("recieve", "receive"), ("Neccesary", "Necessary"), ("house", "house"), (" teh ", "the")],
)
def test_suggest_puts_the_best_first(corrector, word, first):
    spellings = corrector.suggest(word, 3)
    assert spellings[0] == first
    assert len(set(spellings)) == 3


@pytest.mark.parametrize("word", ["", "123", "x" * 100, "привет"])
def test_suggest_has_nothing_for_what_is_no_english_word(corrector, word):
    assert corrector.suggest(word) == []


def test_knows(corrector):
    known = [corrector.knows(word) for word in ("House", "don’t", "lol", "wierd", "zorblax")]
    assert known == [True, True, True, False, False]
    assert corrector.knows("zorblax", words=["Zorblax"])


def test_correct_many_is_lazy_and_reads_own_words_once(corrector):
    def texts():
        yield from ("so wierd", "a wierd resturant")
        raise AssertionError("read too far")

    results = corrector.correct_many(texts(), words=iter(["wierd"]))
    assert [next(results), next(results)] == ["so wierd", "a wierd restaurant"]


def test_a_batch_gives_each_text_what_a_call_of_its_own_gives(corrector):
    lines = (Path(__file__).with_name("data") / "clean_chat.txt").read_text("utf-8").splitlines()
    texts = [line.replace("ie", "ei").replace("'", "").replace("ll ", "l ") for line in lines]
    corrected = list(corrector.correct_many(texts))
    assert corrected == list(map(corrector.correct, texts))
    assert sum(map(str.__ne__, texts, corrected)) > 50


@pytest.mark.parametrize("is_running", [True, False])
def test_a_batch_leaves_the_garbage_collector_as_it_found_it(corrector, is_running):
    if not is_running:
        gc.disable()
    try:
        results = corrector.correct_many(["so wierd", "so very wierd"])
        assert next(results) == "so weird"
        assert gc.isenabled() == is_running
        with pytest.raises(TypeError):
            list(corrector.review_many([("so wierd", [None])]))
        assert gc.isenabled() == is_running
    finally:
        gc.enable()


def test_a_batch_makes_no_garbage_that_only_the_collector_frees(corrector):
    texts = ["teh resturant was wonderfull, but your late", "th eend", "привет всем"] * 9
    list(corrector.review_many(texts))
    gc.collect()
    list(corrector.review_many(texts))
    assert gc.collect() < len(texts)


def test_each_item_of_a_batch_may_have_options_of_its_own(corrector):
    text = "my favorite wierd color"
    items = [
        text,
        (text, [(3, 11)]),
        (text, [], {"words": ["wierd"]}),
        (text, [], {"dialect": "either"}),
        ("so i left", [], {"grammar": True}),
        "so i left",
    ]
    reports = corrector.review_many(items, dialect="gb")
    assert [[edit.best.text for edit in report.edits] for report in reports] == [
        ["favourite", "weird", "colour"],
        ["weird", "colour"],
        ["favourite", "colour"],
        ["weird"],
        ["I"],
        [],
    ]


def test_a_text_of_more_passages_than_a_batch_is_corrected_to_its_end(corrector):
    sentence = "I think that we should all go out for a walk in the park, but it is so {}. "
    assert corrector.correct(sentence.format("wierd") * 1100) == sentence.format("weird") * 1100


@pytest.mark.parametrize("marker", ["<s>", "<unk>", "<NUM>", "<,>"])
def test_the_models_own_markers_are_no_words(corrector, marker):
    assert (corrector.suggest(marker), corrector.knows(marker)) == ([], False)


def test_a_passage_crowded_with_typos_is_still_mended_throughout(corrector):
    typed = "the resturant was wonderfull and the wether was beautifull becuase of the freinds, "
    meant = "the restaurant was wonderful and the weather was beautiful because of the friends, "
    assert corrector.correct(typed * 6) == meant * 6


def test_typos_past_the_limit_of_a_passage_are_reported_as_unknown():
    corrector = Corrector.load(without=["languages"])  # So many typos look like a foreign phrase.
    typos = [f"resturan{a}{b}" for a in "tdk" for b in "abcdefghijklmnopqr"]
    report = corrector.review(" ".join(f"at the {typo}" for typo in typos[:50]))
    accounted_for = [edit.typed for edit in report.edits] + [gap.typed for gap in report.unchecked]
    assert sorted(accounted_for) == sorted(typos[:50])
    assert [gap.typed for gap in report.unchecked][-10:] == typos[40:50]


def test_items_with_options_of_their_own_share_words_that_are_read_once(corrector):
    items = [("a wierd resturant", [], {"dialect": "us"})] * 2
    reports = corrector.review_many(items, words=iter(["wierd"]), language=iter(["en"]))
    assert [[edit.typed for edit in report.edits] for report in reports] == [["resturant"]] * 2


def test_threads_share_one_corrector(corrector):
    texts = [f"the {word} was wonderfull" for word in ("resturant", "wether", "moive")] * 50
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(corrector.correct, texts)) == list(map(corrector.correct, texts))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda c: c.correct("a", strictness="wild"), ValueError, "careful, normal, eager"),
        (lambda c: c.correct("a", dialect="au"), ValueError, "unknown dialect 'au'"),
        (lambda c: c.correct("a", layers=["cars"]), ValueError, "unknown layer 'cars'"),
        (lambda c: c.correct("a", layers="food"), TypeError, "not one string"),
        (lambda c: c.correct("a", words="word"), TypeError, "not one string"),
        (lambda c: c.correct(b"a"), TypeError, "must be a str"),
        (lambda c: c.correct_many("text"), TypeError, "not one string"),
        (lambda c: c.suggest("a", -1), ValueError, "negative"),
        (lambda c: c.load(without=["magic"]), ValueError, "unknown method 'magic'"),
    ],
)
def test_bad_arguments_name_their_cause(corrector, call, error, message):
    with pytest.raises(error, match=message):
        call(corrector)


def test_serving_imports_neither_training_nor_the_bot():
    program = "import sys, spellengine as s; s.Corrector.load().correct('teh'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "spellengine.corrector" in modules
    assert not {"spellengine.training", "bot", "wordfreq", "scipy"} & set(modules)
