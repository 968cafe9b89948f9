"""Kakari with the real tools around it, which `.ci/run` installs."""
