"""The way out: who hears of an event, the outbox, the senders, escalation and the schedule."""
