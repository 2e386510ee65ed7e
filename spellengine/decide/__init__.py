"""Stages 5 and 6: weigh all the evidence, then fix, offer or keep."""
