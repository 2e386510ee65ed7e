import numpy as np
import pytest

from spellengine.errors import TrainingError
from spellengine.model.storage import pack_strings
from spellengine.model.tables import (
    VALUE_LIMIT,
    HashTable,
    Postings,
    SortedStrings,
    StringSet,
)
from spellengine.training.parts.tables import (
    build_hash_table,
    build_postings,
    build_string_set,
    string_offsets,
)


@pytest.mark.parametrize("size", [0, 1, 50, 20_000])
def test_a_hash_table_returns_its_values_and_next_to_no_others(size):
    random = np.random.default_rng(size)
    keys = np.arange(size) * 2
    values = random.integers(VALUE_LIMIT, size=size)
    table = HashTable(build_hash_table(keys, values))
    assert (table.get(keys) == values).all()
    assert (table.get(np.arange(100_000) * 2 + 1) < VALUE_LIMIT).sum() < 10


def test_the_hash_is_part_of_the_file_format():
    hashes, slots = HashTable(np.zeros(3000, np.uint32)).locate(np.array([123456789]))
    assert (slots.ravel().tolist(), hashes.item()) == ([347, 1444, 2365], 2057187005)


def test_repeated_keys_are_refused():
    with pytest.raises(TrainingError, match="not distinct"):
        build_hash_table(np.array([7, 7]), np.array([1, 2]))


def test_postings_list_the_ids_under_each_key():
    postings = Postings(*build_postings([["a"], ["a", "b"], [], ["c"]], 1009))
    assert postings.get(["a", "c", "absent"]).tolist() == [0, 1, 3]


def test_sorted_strings_find_only_what_they_hold():
    packed = pack_strings(["ant", "anti", "zoo", "éclair"])
    strings = SortedStrings(packed, string_offsets(packed))
    asked = ["ant", "anti", "éclair", "an", "zzz", "", "über"]
    assert [strings.find(word) for word in asked] == [0, 1, 3, None, None, None, None]
    assert strings[3] == "éclair"


def test_a_string_set_has_all_its_members_and_few_strangers():
    members = StringSet(build_string_set((f"слово{n}" for n in range(2000)), 10))
    assert all(f"слово{n}" in members for n in range(2000))
    assert sum(f"чужое{n}" in members for n in range(2000)) < 40


def test_postings_find_ids_that_do_not_fit_their_type():
    offsets, ids = build_postings([[f"key{n}"] for n in range(600)], 5000)
    found = Postings(offsets, ids.astype(np.uint8), 600).get(["key590"]).tolist()
    assert 590 in found
    assert max(found) < 600
