"""Detect: passages go in, and a site for each unknown word comes out.

In "the resturant was shut, Qwrtzan said", the sites are "resturant" and "Qwrtzan". A known word can
be wrong too, but only a candidate that fits better shows that, so `propose` adds those sites.
"""
