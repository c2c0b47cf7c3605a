"""Whatever needs a person is a row with an owner and a next reminder.

`kinds` declares each reason to wait. The notifier opens the rows and sends the reminders; chat and
console list them, and a person's answer ends them.
"""
