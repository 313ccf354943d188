"""The app. Imports point left only: visit ← components ← shell ← views ← `script.py` and the scripts in `pages/`."""
