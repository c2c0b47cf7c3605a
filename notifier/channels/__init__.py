"""One file for each provider. A channel only sends, and sorts what happened into a few kinds."""
