"""Propose: the sites of unknown words go in, and all sites come out with their candidates.

1. `search` unites the `sources` for an unknown word: "restaurant" and "restraint" for "resturant".
2. `proposer` adds the sites of misplaced spaces, by `joins`: "package" for "pack ge".
3. `pruning` tries each known word's confusion set ("than" for "then"), and drops every candidate
   that is too unlikely to be worth scoring. Most messages end there.
"""
