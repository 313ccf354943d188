"""Chapter 3: the Steiner forest."""

from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Outing, Page, fixed
from dgsearch.course.staging import excerpt, with_panels
from dgsearch.moats.run import MoatRun
from dgsearch.viz.scenes.moats.growth import moats_scene

WORKED = 2  # The events that are shown before the reader takes over.


def three_pairs() -> MoatRun:
    instance = drawn("pairs").instance
    return MoatRun.forest(
        instance, [(instance.vertex(pair[0]), instance.vertex(pair[1])) for pair in ("ab", "cd", "ef")]
    )


def chapter() -> Chapter:
    run = three_pairs()
    scene, events = moats_scene(drawn("pairs"), run), len(run.growth.events)
    return Chapter(
        "forest",
        "Many moats",
        "Our crew needs many moats. We learn them on the textbook's problem: how do we join several pairs cheaply?",
        [
            Page(
                "All grow at once",
                [
                    "Here a must be joined to b, c to d, and e to f. There is no root. The cheapest set of edges that "
                    "does this is a **Steiner forest**, and finding it is NP-hard.",
                    "Each vertex starts as a set of its own. A set **separates** a pair if it holds just one of its "
                    "two terminals. Then some edge must leave it, so it may have a moat. Such a set is **active**, "
                    "and all active sets widen their moats at the same speed. The others are **inactive**, and wait.",
                    "When an edge goes tight, we choose it and merge the sets at its ends. That is an **edge event**.",
                ],
                "Step through the first two events. An edge between two active sets is paid from both ends.",
                fixed(with_panels(excerpt(scene, 0, WORKED), "Edges")),
            ),
            Page(
                "Your turn",
                [
                    "To find the next event, look at each edge that leaves an active set, and at what is still "
                    "unpaid of its cost.",
                    "If the sets at both of its ends are active, that rest is paid at speed 2. If only one is, it is "
                    "paid at speed 1. The edge that is finished first goes tight next; in a tie, take either. An "
                    "edge inside one set is paid no further.",
                    "An inactive set is not out of the game. When an active set reaches it, they merge, and the "
                    "merged set grows if it separates a pair. The growth ends when no set is active.",
                ],
                "Predict each of the remaining events and its time, under the picture.",
                fixed(with_panels(excerpt(scene, WORKED, events), "Edges"), predict=True),
            ),
            Page(
                "Deleting what is of no use",
                [
                    "Moats grow in all directions, so some edges went tight that lead nowhere useful. The **delete "
                    "phase** removes every tight edge that lies on the path of no pair.",
                    "What remains is our forest. Each moat surrounds a set that separates a pair, so every solution "
                    "must cross every moat. As before, the dual value is a lower bound.",
                    "But this time the forest costs more than the dual value, since it crosses some moats more than "
                    "once. The next chapter shows how much more it can be.",
                ],
                "Select the edges that you would delete, and check. Then go on to the result.",
                fixed(with_panels(excerpt(scene, events), "", "Pseudocode"), predict=True),
            ),
        ],
        [
            "A set is active while it separates a pair, and all active sets widen their moats at speed 1.",
            "The next event is the edge with the least unpaid cost, divided by the number of active sets at its "
            "ends. Its two sets merge.",
            "In the end, delete the tight edges that no pair needs.",
        ],
        Check(
            "An edge of cost 10 runs between two active sets. Moats have paid 3 from one end, and 1 from the other. If "
            "nothing else happens, how long does it take to go tight?",
            [
                Answer("3", "10 − 3 − 1 = 6 is unpaid, and two growing moats pay that in 6/2 = 3.", right=True),
                Answer("5", "Part of the cost is paid already. Only the rest counts."),
                Answer("6", "6 is unpaid, but both sets are active, so it is paid from both ends."),
            ],
        ),
        Outing("Click your own pairs, and watch their moats.", "moats", {"problem": "forest"}),
        exercise="forest",
    )
