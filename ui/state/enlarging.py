"""Older names, until every page imports the current ones."""

from .experiments import current_pair_experiment as current_enlarging
from .pair_experiment import PairExperiment as Enlarging

__all__ = ["Enlarging", "current_enlarging"]
