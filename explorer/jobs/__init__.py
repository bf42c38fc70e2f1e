"""Slow work, kept off the thread that answers a drag."""
