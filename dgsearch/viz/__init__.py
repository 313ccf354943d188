"""Scenes for the player, charts and exports. Nothing here knows of Streamlit."""
