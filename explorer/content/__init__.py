"""The words and colours: gallery, tour, numbers in words, and the palette."""
