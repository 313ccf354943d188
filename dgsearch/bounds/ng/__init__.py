"""A close bound, from a walk as an order of the stops in which each link delays all that wait.

"Each stop once" is relaxed to an *ng-path* (Baldacci, Mingozzi and Roberti, 2011): it may come back to a stop that it
has forgotten, and each stop remembers only a few others (`memory`). The cheapest such path (`compiled_paths`) is then
priced by multipliers (`compiled_prices`) for two things that hold for every true order. It visits each stop once. And
it is inside a set (`sets`) only if it has entered within the time that the whole set takes, which stops it from
circling in a cluster. Cut vertices rule some links out (`precedence`), and `entries` prices a discount. Any multipliers
give a bound, and `ascent` looks for good ones.
"""
