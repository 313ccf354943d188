"""Work for the worker process, which must be able to import it."""

import os
import time
from itertools import count

from dgsearch.model.progress import report


def numbers(done):
    return count(done)


def endless(_done=0):
    while True:
        report("Going round", 0.5)
        time.sleep(0.01)


def process_id():
    report("Looking", 0)
    print("This must not reach the server's pipe.")
    return os.getpid()


def count_visits(instance):
    instance.memo["visits"] = instance.memo.get("visits", 0) + 1
    return instance, instance.memo["visits"]
