"""Graph: draw a graph, or change a sample or an upload. Every other page then works on it."""

from dgsearch.ui.components import layout, text
from dgsearch.ui.components.editor import edit
from dgsearch.ui.views import new_graph

with layout.lead():
    new_graph.controls()
    text.note(
        "Draw a graph or change this one, to try the algorithms on a case of your own. The other pages then work on "
        "it, and Share saves it. An edge's cost is the time that its first use takes."
    )

edit()
