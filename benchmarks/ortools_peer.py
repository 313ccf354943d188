"""The minimum latency by OR-Tools' routing solver. It runs in an environment of its own, on a task in JSON."""

import json
import sys

from ortools.constraint_solver import pywrapcp, routing_enums_pb2


def order_of(distances: list[list[int]], seconds: float) -> list[int]:
    """The way back is free, and each vertex pays for the time at which it is reached. Empty if no order is found."""
    manager = pywrapcp.RoutingIndexManager(len(distances), 1, 0)
    routing = pywrapcp.RoutingModel(manager)
    travel = routing.RegisterTransitMatrix([[0, *row[1:]] for row in distances])
    # Guided local search penalises arcs by their cost, so they need one. It adds the last latency once more.
    routing.SetArcCostEvaluatorOfAllVehicles(travel)
    routing.AddDimension(travel, 0, sum(map(max, distances)), True, "time")
    for v in range(1, len(distances)):
        routing.GetDimensionOrDie("time").SetCumulVarSoftUpperBound(manager.NodeToIndex(v), 0, 1)
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(1000 * seconds))
    solution, order, index = routing.SolveWithParameters(settings), [], routing.Start(0)
    while solution and not routing.IsEnd(index):
        order.append(manager.IndexToNode(index))
        index = solution.Value(routing.NextVar(index))
    return order


if __name__ == "__main__":
    print(json.dumps(order_of(**json.load(sys.stdin))))
