"""What to ask and what to answer: one state machine per dialogue, for any channel."""
