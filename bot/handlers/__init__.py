"""One module for each feature. `bot.app` says which update goes where.

A handler makes its lasting writes before it sends anything, so that what it confirms is stored.
"""
