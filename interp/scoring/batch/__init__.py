"""Scoring many images: the code behind `python -m interp score` and the Benchmark page.

listing finds the files, matching pairs results with originals, jobs plans the work and worker does
it, summary and significance say what the scores show, and tables and exports write that down.
"""
