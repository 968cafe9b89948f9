"""A regular package, so that no other module named `tests` hides the benchmark."""
