"""What all parts of the window use. It imports none of them."""
