from bot import wording


def texts(answer):
    return [result["input_message_content"]["message_text"] for result in answer["results"]]


async def test_offers_the_correction_then_alternatives_then_the_original(scene, ann):
    answer = await scene.inline(ann, "teh wrod ")
    assert texts(answer) == ["the wrod", "the word", "the world", "the ward", "teh wrod"]
    assert answer["results"][1]["description"] == "wrod → word"


async def test_answers_are_personal_and_use_the_askers_words(scene, ann, bob):
    await scene.say(ann, "/addword zorblaxian")
    answer = await scene.inline(ann, "zorblaxain")
    assert (answer["is_personal"], answer["cache_time"]) == (True, 0)
    assert texts(answer)[0] == "zorblaxian"
    assert texts(await scene.inline(bob, "zorblaxain")) == ["zorblaxain"]


async def test_an_empty_query_gets_a_hint(scene, ann):
    answer = await scene.inline(ann, " ")
    assert (answer["results"], answer["button"]["text"]) == ([], wording.INLINE_HINT)


async def test_a_query_at_telegrams_limit_is_flagged_and_its_results_are_few(scene, ann):
    answer = await scene.inline(ann, ("wrod " * 60)[:256])
    assert answer["button"]["text"] == wording.INLINE_CUT_SHORT
    assert len(answer["results"]) <= 10
