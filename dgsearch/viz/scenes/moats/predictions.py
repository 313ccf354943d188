"""What could come next in a run, for predict mode: each candidate with the arithmetic of when it is due."""

import numpy as np

from dgsearch.viz.scene import Choice
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import figure

CHOICES = 4


def choices(record: Record, step: int) -> list[Choice]:
    """The event at `step` among the others that were soonest due. Any that ties with it is right too."""
    instance, now = record.instance, record.times[step - 1]
    component, active = np.zeros(instance.size, dtype=np.int64), np.zeros(instance.size, dtype=np.int64)
    waits: list[tuple[float, str, str, str]] = []
    for index in record.components(step - 1):
        moat = record.moats[index]
        component[list(moat.members)] = index
        if record.is_active(index, step - 1):
            active[list(moat.members)] = 1
            if moat.budget is not None:
                left, name = float(moat.born + moat.budget) - now, record.set_name(index)
                why = f"{name} has {figure(left)} of budget left, which lasts another {figure(left)}"
                waits.append((left, f"{name} runs out", f"moat {index}", why))
    reach, u, v = record.reach[step - 1], instance.tails, instance.heads
    speed = (active[u] + active[v]) * (component[u] != component[v])
    edges = np.flatnonzero(speed)
    paid = (reach[u] + reach[v])[edges]
    due = np.maximum(0, instance.costs[edges] - paid) / speed[edges]
    for i in due.argsort(kind="stable")[:CHOICES]:
        edge, name = edges[i], record.drawing.edge_name(edges[i])
        payers = "two growing moats take" if speed[edge] == 2 else "one growing moat takes"
        why = (
            f"{name} costs {figure(instance.costs[edge])}, of which {figure(paid[i])} is paid. "
            f"For the rest, {payers} {figure(due[i])}"
        )
        waits.append((float(due[i]), f"{name} goes tight", f"edge {edge}", why))

    soonest, rounding = record.times[step] - now, 1e-9 * record.times[-1]
    result = []
    for wait, text, link, why in sorted(waits)[:CHOICES]:
        right = wait <= soonest + rounding
        reason = f"{why}, until time {figure(now + wait)}."
        result.append(Choice(text, link, right, reason if right else f"{reason} Something else comes sooner."))
    return sorted(result, key=lambda choice: choice.text) if not all(choice.right for choice in result) else []
