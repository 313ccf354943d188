import threading

import pytest

from dgsearch.ui.visit import fair_share


@pytest.fixture(autouse=True)
def no_clock(monkeypatch):
    """Every turn is over at once, and only the end of an answer ends a wait."""
    monkeypatch.setattr(fair_share, "TURN", -1)
    monkeypatch.setattr(fair_share, "LEAST_SHARE", 1e12)
    monkeypatch.setattr(fair_share, "LONGEST_WAIT", 600)


def worker(age):
    def work():
        with fair_share.answering():
            fair_share.Turn().give_way(age)

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread


def test_long_work_waits_for_the_end_of_an_answer_and_quick_work_does_not():
    with fair_share.answering():
        long, quick = worker(2 * fair_share.QUICK), worker(0)
        quick.join(60)
        long.join(0.1)
        assert (long.is_alive(), quick.is_alive()) == (True, False)
    long.join(60)
    assert not long.is_alive()


def test_long_work_keeps_its_share_beside_an_answer_that_never_ends(monkeypatch):
    monkeypatch.setattr(fair_share, "LEAST_SHARE", 12)
    with fair_share.answering():
        long = worker(2 * fair_share.QUICK)
        long.join(60)
        assert not long.is_alive()
