"""Icons, samples and other files that ship with the product."""
