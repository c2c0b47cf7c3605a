"""What each chat command does. reading/commands.yaml names the handlers, and a module lists its
forms in `FORMS`."""

from conversations.commands import _former_names

_former_names.keep(__name__)
