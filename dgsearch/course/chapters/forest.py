"""The Steiner forest."""

from dgsearch.course.chapters import by_hand
from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Outing, Page, fixed
from dgsearch.course.sources import BOOK, GOEMANS_WILLIAMSON, VAZIRANI
from dgsearch.course.staging import excerpt, with_panels
from dgsearch.moats.run import MoatRun
from dgsearch.viz.scenes.moats.growth import moats_scene

WORKED = 2  # The events that are shown before the reader takes over.


def three_pairs() -> MoatRun:
    return by_hand.forest_run("pairs", "ab", "cd", "ef")


def chapter() -> Chapter:
    run = three_pairs()
    scene, events = moats_scene(drawn("pairs"), run, duals=True), len(run.growth.events)
    return Chapter(
        "forest",
        "Many moats",
        "One moat found a shortest path. How do we join several pairs of vertices cheaply?",
        [
            Page(
                "Many moats grow at once",
                [
                    "Here a must be joined to b, c to d, and e to f. There is no root. A forest that does this is a "
                    "**Steiner forest**, and finding a cheapest one is NP-hard.",
                    "If a set $S$ separates a pair, every solution has an edge in $δ(S)$. So each such set has a "
                    "constraint in the primal, and a dual variable. These costs are not distances, so the outline of a "
                    "moat shows only how far each edge is paid.",
                    "Each vertex starts as a component of its own. A component is **active** if it separates a pair, "
                    "and **inactive** otherwise. All active components raise their dual variables at speed 1. When an "
                    "edge between two components goes tight, we choose it and merge them: an **edge event**.",
                ],
                "Step through the first two events. An edge between two active components is paid from both ends.",
                fixed(with_panels(excerpt(scene, 0, WORKED), "Edges")),
            ),
            Page(
                "Your turn",
                [
                    "To find the next event, look at each edge that leaves an active component, and at what is still "
                    "unpaid of its cost.",
                    "If the components at both of its ends are active, that rest is paid at speed 2. If only one is, "
                    "it is paid at speed 1. The edge that is finished first goes tight next; in a tie, take them one "
                    "by one. An edge inside one component is paid no further.",
                    "An inactive component can still be reached by an active one. Then they merge, and the merged "
                    "component is active if it separates a pair. The growth ends when no component is active.",
                ],
                "Predict each of the remaining events and its time, under the picture.",
                fixed(with_panels(excerpt(scene, WORKED, events), "Edges"), predict=True),
            ),
            Page(
                "Deleting what is of no use",
                [
                    "Moats grow in all directions, so some chosen edges lead nowhere useful. The **delete phase**, "
                    "also called **pruning**, removes every chosen edge that lies on the path of no pair. What remains "
                    "is our forest.",
                    "No edge was paid more than it costs, so the dual variables are feasible. By weak duality, the "
                    "dual value is a lower bound.",
                    "But this time the forest costs more than the dual value. It crosses some moats more than once, so "
                    "the second condition of complementary slackness fails. The next chapter bounds what that can "
                    "cost.",
                ],
                "Select the edges that you would delete, and check. Then go on to the result.",
                fixed(with_panels(excerpt(scene, events), "", "Pseudocode"), predict=True),
            ),
        ],
        [
            "A component is active while it separates a pair. All active components raise their dual variables at "
            "speed 1.",
            "Divide the unpaid cost of each edge between two components by the number of its active ends. The edge "
            "with the least quotient goes tight next, and its components merge.",
            "In the end, delete the chosen edges that no pair needs.",
        ],
        [
            "The algorithm is due to Agrawal, Klein and Ravi, “When trees collide” (1995). This form of it is from "
            f"{GOEMANS_WILLIAMSON}.",
            f"See Section 7.4 of {BOOK}, or Chapter 22 of {VAZIRANI}. Williamson and Shmoys delete the edges one by "
            "one in reverse order, which leaves the same forest.",
        ],
        Check(
            "An edge of cost 10 runs between two active components. Moats have paid 3 from one end, and 1 from the "
            "other. If nothing else happens, how long does it take to go tight?",
            [
                Answer("3", "10 − 3 − 1 = 6 is unpaid, and two growing moats pay that in 6/2 = 3.", right=True),
                Answer("5", "Part of the cost is paid already. Only the rest counts."),
                Answer("6", "6 is unpaid, but both components are active, so it is paid from both ends."),
            ],
        ),
        Outing("Click your own pairs, and watch their moats.", "moats", {"problem": "forest"}),
        exercise="forest",
        openings=[by_hand.many_moats()],
        challenges=[by_hand.beat_the_dual(), by_hand.prove_a_forest()],
    )
