"""The rota in the window: people against start times, under the same rules panel and solve bar."""
