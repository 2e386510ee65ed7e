"""Keep the apostrophe of a noun's contraction: "the key's under the mat" means "the key is".

The language model has seldom seen such a word, so it prefers the plural. Written out, it can judge.
"""

from spellengine.model import Model
from spellengine.sites import Candidate, Site

# A noun and its verb are contracted far more often than a plural gains an apostrophe, so the plural
# must fit better by these log odds.
MIN_LEAD_OF_PLURAL = 3.0


def may_be_contracted(model: Model, site: Site, fix: Candidate) -> bool:
    language, typed = model.language, site.candidates[0].text
    noun = typed.removesuffix(language.possessive)
    if noun == typed or "'" in fix.text or typed in model.rules.confusions:
        return False
    written_out = [model.vocabulary.reading_of(f"{noun} {verb}") for verb in language.contracted]
    phrases = [(*site.before[-2:], *ids, *site.after[:2]) for ids in (fix.ids, *written_out)]
    plural, *others = model.ngrams.phrases(phrases)
    return any(plural - other < MIN_LEAD_OF_PLURAL for other in others)
