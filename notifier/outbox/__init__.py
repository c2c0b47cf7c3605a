"""The outbox: messages are posted to it, claimed from it, sent, and settled."""
