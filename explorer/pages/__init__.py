"""What each control does to the state, and what each page shows of it. No geometry is computed here."""
