"""The app's entry: navigation and the shared sidebar."""

from dgsearch.ui import frame, share, sidebar, upload

page = frame.navigate()
with frame.explaining_errors(page):
    sidebar.draw(page)
    upload.announce()
    share.show()
    page.script.run()
frame.finish()
