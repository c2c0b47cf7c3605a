"""What the sender means to do or to tell."""
