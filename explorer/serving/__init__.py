"""The command's server."""
