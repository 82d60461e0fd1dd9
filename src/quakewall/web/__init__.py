"""The web app, and the JSON routes behind it."""
