"""The official forms of one fire, as blocks to print."""
