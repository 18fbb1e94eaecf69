"""Rule sets. Each turns an item into a calculation; `registry` lists them."""
