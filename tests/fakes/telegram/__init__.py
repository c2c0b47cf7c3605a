"""The fake Telegram Bot API."""
