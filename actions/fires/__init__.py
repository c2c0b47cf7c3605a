"""The steps of the general protocol, from dispatch to the RIF."""
