"""Experiments that score a method: round trips, their protocols, differences and test patterns."""
