"""Where things are: holes, outlines, clearances, tear paths and developed plates."""
