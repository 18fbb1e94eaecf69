"""The middle of the window: the canvas, the previews and the plots."""
