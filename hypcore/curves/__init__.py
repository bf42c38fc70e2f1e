"""Quantities as the axis or an angle varies, for plotting."""
