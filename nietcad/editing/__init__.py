"""What can be picked up in an item's picture, and what moving it does to the item. It knows no Qt."""
