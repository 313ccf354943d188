"""The app. Imports point left only: visit ← components ← shell ← views ← the scripts in `pages/`."""
