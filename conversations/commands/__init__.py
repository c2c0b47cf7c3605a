"""What each chat command does. A module lists its handlers in `COMMANDS`, its forms in `FORMS`."""
