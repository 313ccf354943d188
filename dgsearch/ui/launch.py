"""Start the app's server in this process."""

from streamlit.web import cli

from dgsearch.locations import APP_FOLDER


def serve(port: int | None, host: str | None) -> None:
    """Streamlit takes the rest of its options from `.streamlit/config.toml` beside the app."""
    options = {"--server.port": port, "--server.address": host}
    flags = [f"{name}={value}" for name, value in options.items() if value is not None]
    cli.main(["run", str(APP_FOLDER / "app.py"), *flags], prog_name="streamlit")
