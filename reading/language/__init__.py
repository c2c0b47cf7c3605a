"""From characters to words, however they were spelt, and the phrases that they make."""
