"""Checking many results at once: `python -m interp check`, and the table of "Check my resizer".

- `hand_ins` names the files that the batch's listing found, and tells whose they are.
- `marks` diagnoses and scores one result, and `processes` shares that work among the cores.
- `tables` counts the mistakes, and writes the table and the reports.
- `command` is the command line.
"""
