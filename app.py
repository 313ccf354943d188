"""The app's entry: navigation, and the frame and sidebar that all pages share."""

from dgsearch.ui.shell import frame, share, sidebar, upload

with frame.around() as (page, script):
    sidebar.draw(page)
    upload.announce()
    with share.after(page):
        script.run()
