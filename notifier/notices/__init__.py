"""Who hears of each event, and in what words."""
