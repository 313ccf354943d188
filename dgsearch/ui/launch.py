"""Start the app's server in this process."""

import gc
import runpy
import sys
from importlib import import_module

from dgsearch.app_folder import APP_FOLDER

# Streamlit imports the first two when it first draws a widget or a component, which would be during the first visit.
SLOW_IMPORTS = (
    "pandas",
    "pyarrow",
    "dgsearch.course.exercises.own_graph",
    "dgsearch.course.sheets",
    "dgsearch.analysis.tradeoffs",
    "dgsearch.viz.export.files",
    "dgsearch.viz.export.routes",
    "dgsearch.viz.charts.latency",
)


def serve(port: int | None, host: str | None) -> None:
    """Streamlit takes the rest of its options from `.streamlit/config.toml` beside the app."""
    for name in SLOW_IMPORTS:
        import_module(name)
    gc.freeze()  # Else each full collection goes through all these modules, and the first visit sets one off.
    options = {"--server.port": port, "--server.address": host}
    flags = [f"{name}={value}" for name, value in options.items() if value is not None]
    sys.argv = ["streamlit", "run", str(APP_FOLDER / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")
