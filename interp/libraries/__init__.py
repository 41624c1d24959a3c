"""Other resizers, each reproduced as a recipe of settings for our engine."""
