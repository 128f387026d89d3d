"""Hard rules restated for reasoning. A set of exams, periods or rooms is the bits of an integer."""
