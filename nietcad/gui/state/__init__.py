"""The open project, the settings, and work in the background."""
