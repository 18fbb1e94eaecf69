"""The project file, the imports and the writers."""
