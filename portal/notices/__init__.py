"""The outbox: notices, who they are for, and their delivery by email, text, chat and webhook."""
