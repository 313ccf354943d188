import os

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--bounds-checked", action="store_true", help="compile the kernels with a check of every index")


def pytest_configure(config):
    os.environ["NUMBA_BOUNDSCHECK"] = "1" if config.getoption("bounds_checked") else "0"
