"""Numbers and what they measure: areas, people, times, bearings, coordinates."""
