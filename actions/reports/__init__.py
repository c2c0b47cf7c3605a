"""From a notice of smoke to the decision on it."""
