"""The degree argument for the factor 2."""

from dataclasses import replace

from dgsearch.course.chapters.forest import three_pairs
from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.sources import BOOK, GOEMANS_WILLIAMSON
from dgsearch.course.staging import excerpt, with_panels
from dgsearch.viz.scenes.moats.degrees import degrees_scene


def chapter() -> Chapter:
    drawing, run = drawn("pairs"), three_pairs()
    scenes = {deleting: degrees_scene(drawing, run, deleting=deleting) for deleting in (True, False)}
    return Chapter(
        "twice",
        "Why twice is enough",
        "The dual value is a lower bound. Why does our Steiner forest never cost more than twice that?",
        [
            Page(
                "Who pays for the forest?",
                [
                    "Replay the growth, with [the final forest](style tree) already drawn in. Its edges are tight, so "
                    "the dual variables pay for all of it.",
                    "On the right, we **contract** each component of the moment to a point. Its **degree** is the "
                    "number of edges of the final forest that leave it.",
                    "In one unit of time, an [active component](style active) adds 1 to the dual value. But it pays 1 "
                    "towards each of those edges, so it pays its degree towards the forest. If the active components "
                    "have a degree of at most 2 on average, the forest is paid at most twice as fast as the dual value "
                    "grows.",
                ],
                "Step through the time, and check the count on the right against the caption.",
                fixed(with_panels(excerpt(scenes[True], 0, -2))),
            ),
            Page(
                "Why the count holds",
                [
                    "The chosen edges never close a cycle, and they connect each component. So the contracted picture "
                    "is still a forest. First, leave out its inactive points that have no edge.",
                    "What remains has fewer edges than points, and each edge has two ends. So its points have a degree "
                    "below 2 on average.",
                    "No inactive point has degree 1. It separates no pair, so no pair would need its only edge, and "
                    "the delete phase would have removed that. So the remaining inactive points have a degree of at "
                    "least 2 each, which leaves at most 2 on average for the active ones.",
                ],
                "Turn the delete phase off, and step on until the count fails. Look for inactive points of degree 1.",
                recorded(
                    lambda deleting: with_panels(excerpt(scenes[deleting], 0, -2)),
                    Dial("Delete phase", [True, False], True, "buttons", lambda on: "on" if on else "off"),
                ),
            ),
            Page(
                "Adding it up",
                [
                    "At every moment, the forest is paid at most twice as fast as the dual value grows. Both start at "
                    "0, so in the end:",
                    "$forest ≤ 2 · dual value ≤ 2 · optimum$",
                    "The second step is weak duality. So this is an approximation algorithm with the guarantee 2, or "
                    "for short a 2-approximation. Complementary slackness would want each moat to be crossed once. We "
                    "have relaxed that to twice on average, and lost the factor 2.",
                    "The proof never needs to know the optimum. On this small graph we have computed it all the same, "
                    "and it lies between the dual value and the forest, as it must.",
                ],
                "Step back to any moment, and on again. Then read the four numbers from left to right.",
                fixed(replace(excerpt(scenes[True]), opens_at=None, keeps_cursor=False)),
            ),
        ],
        [
            "An active component adds to the dual value at speed 1, and pays for the forest at the speed of its "
            "degree.",
            "Counting the edges that outlast the delete phase, the active components have a degree of at most 2 on "
            "average, at every moment.",
            "So the forest costs at most twice the dual value, and by weak duality at most twice the optimum.",
        ],
        [f"This count is from {GOEMANS_WILLIAMSON}.", f"See Section 7.4 of {BOOK}."],
        Check(
            "On another graph, the dual value is 40 and the forest costs 55. What can you say of the optimum?",
            [
                Answer("It is 40.", "40 is a lower bound, but there may be no forest that cheap."),
                Answer(
                    "It lies between 40 and 55.",
                    "No forest is below the dual value, and we hold one of cost 55. So here we are within 55/40 of the "
                    "optimum, which is better than the guarantee.",
                    right=True,
                ),
                Answer("It lies between 55 and 80.", "The optimum cannot cost more than a forest that we have found."),
            ],
        ),
        Outing("See the same count for your own pairs.", "moats", {"problem": "forest", "moat-view": "proof"}),
        app_challenges={"Move the points to make the forest dear": "moats?v=1&sample=forest-challenge&problem=forest"},
    )
