"""Compiled local search on a walk, for every α and p.

A walk lists its *stops* by first visit, and a *link* is the way from one to the next. A move exchanges two
pieces of the walk (`walk`). It must pass an `estimate` in constant time. Then it is drafted at the true prices and
measured (`attempts`), with the `cheapest_link` wherever a link is new or has lost a discount.
"""
