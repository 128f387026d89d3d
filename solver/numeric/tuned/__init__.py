"""Our method: the thesis's frame, with differential moves, Newton repair and quadratic steps."""
