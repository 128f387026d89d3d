"""Uses the built app as a planner would, and knows nothing of its insides."""
