"""The script that Streamlit runs for every page: the frame and the sidebar, and then the page's own script.

It must not lie beside the folder `pages/`, or a new server would run the script of a deep link without it.
"""

from dgsearch.ui.shell import frame, share, sidebar, upload
from dgsearch.ui.views import challenge
from dgsearch.ui.visit import channel

with channel.ahead_of_frames(), frame.around() as (page, script):
    sidebar.draw(page)
    upload.announce()
    challenge.show(page)
    with share.after(page):
        script.run()
