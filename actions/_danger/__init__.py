"""People in danger: how sure it is, who must know, and the orders that get them out."""
