"""What every formula rests on: arrays, angles, rounding, the Lorentz form and the Bloch–Wigner function."""
