"""Labelled sentences, and the fitting of the reader's classifiers to them. Not shipped."""
