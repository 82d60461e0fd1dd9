"""What the web app shows, as data for its scripts to draw."""
