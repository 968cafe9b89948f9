"""The Python package, as it is installed from its wheel. `.ci/python` runs these."""
