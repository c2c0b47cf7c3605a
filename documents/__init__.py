"""Files in and out: spreadsheets and GeoJSON."""
