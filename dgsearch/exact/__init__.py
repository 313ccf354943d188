"""The method `exact`: A* over the beginnings of walks."""
