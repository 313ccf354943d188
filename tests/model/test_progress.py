import threading

import pytest

from dgsearch.model.progress import passed_on, report, watching


def test_a_second_thread_waits_while_the_watcher_does():
    answers, seen = [], []

    def watch(task, done):
        second.start()
        second.join(0.05)
        seen.append((task, done, second.is_alive()))

    with watching(watch), passed_on() as goes_on:
        second = threading.Thread(target=lambda: answers.append(goes_on()), daemon=True)
        report("Searching", 0.5)
        second.join(60)
    assert (seen, answers, goes_on()) == ([("Searching", 0.5, True)], [True], False)


def test_a_watcher_that_cancels_ends_the_second_thread_too():
    def cancel(task, done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), watching(cancel), passed_on() as goes_on:
        report("Searching", 0.5)
    assert not goes_on()
