"""The centre's wall on the web. It changes things only through `actions`, as the chat does."""

from bot.console.gate import router

__all__ = ["router"]
