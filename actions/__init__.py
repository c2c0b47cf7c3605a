"""What people can do: each function checks the role, applies the rules and emits events."""
