"""Jobs run in the worker process while somebody watches them, and the worker ends with its server."""

import os
import signal
import subprocess
import sys
from functools import partial

import pytest

import dgsearch as dg
from dgsearch.model.checks import check_alpha
from dgsearch.model.validation import build_instance
from dgsearch.ui.visit import jobs, long_work, steps, worker
from dgsearch.ui.visit.jobs import Job
from tests.graphs import weighted
from tests.ui import work
from tests.ui.app import shown, visit

PATIENCE = 120  # seconds


@pytest.fixture(autouse=True)
def patient_visitor(monkeypatch):
    monkeypatch.setattr(jobs, "GONE_AFTER", 1e9)


def finished(function, *arguments, is_urgent=False):
    job = Job(partial(steps.once, partial(function, *arguments)), is_urgent)
    assert job.wait(PATIENCE)
    return job


def watch_until(job, condition):
    job.watch()
    with jobs._changed:
        assert jobs._changed.wait_for(condition, PATIENCE)


def test_a_job_runs_in_another_process_that_ctrl_c_does_not_reach():
    (process,) = finished(work.process_id).results
    assert process != os.getpid()
    assert os.getpgid(process) != os.getpgid(0)


def test_the_worker_does_not_wait_on_its_standard_input():
    """On Windows, that would deadlock the import of SciPy."""
    assert finished(os.read, 0, 1).results == [b""]


def test_a_job_that_nobody_watches_pauses_and_then_goes_on_where_it_was(monkeypatch):
    monkeypatch.setattr(jobs, "GONE_AFTER", -1)
    job = Job(work.numbers)
    for expected in ([0], [0, 1], [0, 1, 2]):
        watch_until(job, lambda expected=expected: len(job.results) >= len(expected))
        assert (job.results, job.is_over) == (expected, False)


def test_more_jobs_than_threads_take_turns():
    running = [Job(work.numbers) for _ in range(worker.BACKGROUND_THREADS + 1)]
    for job in running:
        watch_until(job, lambda job=job: job.results)
    for job in running:
        job.pause()
    assert all(job.results[0] == 0 and not job.is_over for job in running)


def test_an_urgent_job_overtakes_the_others_and_a_paused_job_frees_its_thread():
    running = [Job(work.endless) for _ in range(worker.BACKGROUND_THREADS)]
    for job in running:
        watch_until(job, lambda job=job: job.progress == ("Going round", 0.5))
    assert finished(abs, -1, is_urgent=True).results == [1]
    for job in running:
        job.pause()
    assert finished(abs, -2).results == [2]


def test_at_the_time_limit_a_job_keeps_its_results(monkeypatch):
    monkeypatch.setattr(jobs, "TIME_LIMIT", 0)
    assert (job := Job(work.numbers)).wait(PATIENCE)
    assert (job.results, job.is_complete) == ([0], False)


def test_errors_reach_the_server_and_a_worker_that_dies_is_replaced():
    assert isinstance(finished(check_alpha, 2).error, dg.InputError)
    assert "ZeroDivisionError" in str(finished(divmod, 1, 0).error)
    assert "ended with the status 3" in str(finished(os._exit, 3).error)
    assert finished(abs, -1).results == [1]


def test_the_worker_keeps_an_instance_with_its_cache_and_results_refer_to_the_original(monkeypatch):
    instance = build_instance(weighted(("s", "a", 1)))
    instance.memo["cannot be pickled"] = lambda: None
    assert [finished(work.count_visits, instance).results for _ in range(2)] == [[(instance, 1)], [(instance, 2)]]
    monkeypatch.setattr(jobs, "KEPT_EDGES", 1)
    finished(work.count_visits, build_instance(weighted(("s", "b", 1))))
    assert finished(work.count_visits, instance).results == [(instance, 1)]


@pytest.mark.parametrize(
    ("page", "values", "words", "jobs"),
    [
        ("non-monotonicity", {}, "never falls", 2),
        ("trade-offs", {"trade-view": "plane"}, ", the optimum.", 1),
        ("walk", {"method": "exact"}, "is optimal", 1),
    ],
)
def test_a_page_is_the_same_when_its_work_moves_to_the_worker(monkeypatch, page, values, words, jobs):
    def page_text():
        return shown(visit(page, values, G)).split("<i data-answer")[-1].partition(">")[2], moved.copy()

    G, moved, as_job = weighted(("s", "a", 1), ("a", "b", 3), ("s", "c", 2), ("b", "c", 1)), [], long_work._as_job
    monkeypatch.setattr(long_work, "_as_job", lambda *arguments: moved.append(1) or as_job(*arguments))
    here, none = page_text()
    monkeypatch.setattr(long_work, "MOVE_AFTER", -1)
    assert (none, page_text()) == ([], (here, [1] * jobs))
    assert words in here


def test_the_worker_ends_silently_when_its_server_is_killed():
    """The worker inherits the server's error stream, so reading that to its end waits for both."""
    server = """if True:
        import os, signal
        from dgsearch.ui.visit.jobs import Job
        from tests.ui import work
        job = Job(work.endless)
        while job.progress[0] != "Going round":
            job.wait(0.1)
        os.kill(os.getpid(), signal.SIGKILL)
    """
    ended = subprocess.run([sys.executable, "-c", server], capture_output=True, timeout=PATIENCE, check=False)
    assert (ended.returncode, ended.stderr) == (-signal.SIGKILL, b"")
