"""The service with simulated phones. It lets anyone be anyone, so `serve` never loads it."""
