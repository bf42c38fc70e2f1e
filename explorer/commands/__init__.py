"""The command's flags, and what each of its subcommands does."""
