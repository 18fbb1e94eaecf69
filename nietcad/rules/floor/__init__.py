"""The collapse floor: NietCAD's own check of every way in which the metal can part, the same under all rules."""
