"""The summaries that the terminal, the report and the web app share."""
