"""The command that Share gives solves the saved graph as the page has."""

import json
import re

import pytest
from click.testing import CliRunner

from dgsearch.cli import main
from dgsearch.ui.components import downloads
from dgsearch.viz.words import figure
from tests.ui.app import buttons, follow_link, shown


@pytest.mark.parametrize(
    "link",
    [
        {"sample": "town", "alpha": "0.3333333333333333", "root": "Mill", "stops": '["Farm","Clinic","J"]'},
        {"sample": "clusters", "method": "ladder", "gamma": "2", "offset": "0.9", "shortcuts": "off"},
        {"sample": "clusters", "method": "ladder", "p": "2", "alpha": "1"},
        {"sample": "cities", "method": "good-trees", "p": "inf", "gamma": "2", "offset": "0.1"},
        {"sample": "corners", "method": "exact", "p": "3", "alpha": "0"},
        {"sample": "streets", "method": "best"},
    ],
    ids=lambda link: f"{link['sample']}-{link.get('method')}",
)
def test_the_command_gives_the_objective_on_the_screen(link, tmp_path, monkeypatch):
    files = {}
    monkeypatch.setattr(
        downloads, "button", lambda label, name, _, make, **__: label == "JSON" and files.update({name: make()})
    )
    monkeypatch.chdir(tmp_path)
    app = buttons(follow_link(link), "Share")[0].click().run()
    command = app.code[0].value
    # No shell gives any of these characters a meaning.
    assert re.fullmatch(r"[\w .+-]+", command)
    _, *arguments = command.split()
    (tmp_path / arguments[1]).write_text(files[arguments[1]], encoding="utf-8")
    result = CliRunner().invoke(main, [*arguments, "--json"])
    assert result.exit_code == 0, result.output
    assert f"<dd>{figure(json.loads(result.stdout)['objective'])}</dd>" in shown(app)
