"""A scene and the player in one HTML file, which needs no server and no network."""

from html import escape

from dgsearch.viz.player import colours, script, style_sheet
from dgsearch.viz.scene import Scene


def page(scene: Scene) -> str:
    start = """const player = new Player(THEME);
document.querySelector("main").append(player.element);
player.load(DATA);"""
    return document(scene.title, style_sheet(), scene.to_json(), script() + start)


def document(title: str, style: str, data: str, code: str, head: str = "") -> str:
    """A page with one `main` that fills the window. The `code` finds the JSON `data` in `DATA`."""
    # With no "<" left in the data, no name can close the script element.
    data = data.replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">{head}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>
:root {{ color-scheme: light dark; }}
{colours(":root")}body {{ margin: 0; background: var(--ground); }}
main {{ box-sizing: border-box; height: 100dvh; min-height: 340px; padding: 4px; }}
{style}</style>
</head>
<body>
<main><noscript>This page needs JavaScript.</noscript></main>
<script type="application/json" id="scene">{data}</script>
<script type="module">
const DATA = JSON.parse(document.getElementById("scene").textContent);
{code}
</script>
</body>
</html>
"""


def inline(scene: Scene) -> str:
    """The page in a frame, which keeps its style and its keys apart from those of a notebook."""
    return (
        f'<iframe title="{escape(scene.title)}" srcdoc="{escape(page(scene))}" allow="fullscreen" '
        'style="width: 100%; height: 560px; border: 0"></iframe>'
    )
