import pytest


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("we left early.becuase it rained", "we left early.because it rained"),
        ("fine.tomorow works for me", "fine.tomorrow works for me"),
        ("great.thnaks", "great.thanks"),
        ("it was wierd.then we left", "it was weird.then we left"),
        ("got your message.becuase of that I came", "got your message.because of that I came"),
        ("I saw it.teh rest was dull", "I saw it.the rest was dull"),
        ("go home.dont wait for me", "go home.don't wait for me"),
        ("I.beleive you", "I.believe you"),
        ("come.see.the.resturant, it is new", "come.see.the.restaurant, it is new"),
        ("я дома.севодня не приду", "я дома.сегодня не приду"),
        ("alles klar.vieleicht morgen", "alles klar.vielleicht morgen"),
    ],
)
def test_words_around_a_full_stop_are_mended_but_never_surely(auto, typed, meant):
    assert auto.correct(typed) == meant
    assert not any(edit.is_sure for edit in auto.check(typed))


@pytest.mark.parametrize(
    "chunk",
    [
        *("exmaple.com", "recieve.org", "www.recieve.pizza", "shedule.txt", "recieve.py"),
        *("os.path", "user.name", "self.recieve", "np.arange", "foo.recieveAll", "e.g.", "z.B."),
    ],
)
def test_an_address_stays_unread(corrector, chunk):
    report = corrector.review(f"have a look at {chunk} please")
    assert not report.edits
    assert [span.reason for span in report.unchecked] == ["code"]
    assert report.is_clear


@pytest.mark.parametrize(
    "chunk",
    [
        *("user.adress", "shedule.it", "array.lenght", "good.zxqvw"),
        *("build.sbt", "level.wrld", "notes.teh", "garden.adn", "y.lenght", "u.wierd"),
    ],
)
def test_what_may_be_an_address_is_neither_changed_nor_called_clear(corrector, chunk):
    report = corrector.review(f"have a look at {chunk} please")
    assert not report.edits
    assert not report.is_clear


def test_right_words_are_checked_and_keep_their_full_stop(corrector):
    report = corrector.review("talk to you.later")
    assert (report.is_clear, report.unchecked, report.checked_words) == (True, (), 4)


def test_masked_words_stay_unread(corrector):
    assert not corrector.check("run `fine.tomorow` now")
