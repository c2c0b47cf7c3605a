"""The centre's rules, with no I/O."""
