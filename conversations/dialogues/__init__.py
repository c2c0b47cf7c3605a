"""The dialogues: each takes its stored state and a message, and says what to ask next."""
