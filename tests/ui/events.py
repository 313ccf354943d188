"""What our own components would send from a browser."""

import json

from dgsearch.ui.components import events
from dgsearch.ui.visit import state


def send(app, name, value):
    now = app.session_state[state.KEY]
    event = {"token": now.channel.token, "id": now.last_event + 1, "name": name, "value": value}
    app.session_state[events.KEY] = {"events": [event]}
    assert not app.run().exception
    return app


def sliders(app):
    """The data of each slider, by its label."""
    parts = (part.proto for part in app.get("bidi_component") if part.proto.component_name == "dgsearch_slider")
    return {data["label"]: data for data in (json.loads(part.json) for part in parts)}
