"""Small linear classifiers over a message's words, trained by a script and run with NumPy."""
