"""Every Spanish sentence and page, with the renderer."""

from templates.renderer import Choice, Wording, WordingError, Words

# The shipped wording, for messages that exist before any settings are read.
say = Wording().say

__all__ = ["Choice", "Wording", "WordingError", "Words", "say"]
