"""The app's entry: navigation, and the frame and sidebar that all pages share."""

from dgsearch.ui.shell import frame, navigation, share, sidebar, upload

page, script = navigation.draw()
with frame.around(page):
    sidebar.draw(page)
    upload.announce()
    share.show()
    script.run()
