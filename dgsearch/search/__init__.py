"""The method `best`: local search from a given walk."""
