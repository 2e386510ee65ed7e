"""Decide: reranked sites go in, and edits come out, each to fix, to offer or to keep.

With a probability of 0.99, "wierd" is fixed; with 0.5, "then" gets "than" as an offer. `decision`
applies the thresholds, `overlaps` settles the edits that claim the same text, and `reporting` says
what was left unchecked.
"""
