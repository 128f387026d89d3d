"""Uses the built app as a planner would: through keys, the screen and files."""
