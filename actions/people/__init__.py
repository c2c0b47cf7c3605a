"""The directory: who is a member, who is on duty, and who wants to hear from us."""
