"""Independent checks. They share no formula with what they check."""
