"""The search for a rota."""
