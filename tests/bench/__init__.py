"""Kakari beside its peers. Run `python3 -m tests.bench --help` at the top of the repository."""
