"""The centre's records: files in, and summaries, forms and exports out."""
