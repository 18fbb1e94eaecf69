"""The German construction rules for boilers of 17 December 1908, on land and at sea."""
