"""Getting a centre ready to go live, and finding out what keeps it from working."""
