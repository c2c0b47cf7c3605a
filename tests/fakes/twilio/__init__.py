"""The fake Twilio: WhatsApp, SMS, calls and templates."""
