"""What surrounds every page: navigation, the frame, the sidebar and its dialogs."""
