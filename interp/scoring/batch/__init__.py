"""Scoring many images: the code behind `python -m interp score` and the Benchmark page.

The modules, in the order in which a batch uses them:

- `listing` and `archives` find the files, and `code_pages` decodes names in ZIPs from Windows.
- `copies` finds a test set's small images and repeated pictures, by their `fingerprints`.
- `matching` pairs results with originals, by what `names` reads from their names.
- `jobs` plans the work, and `worker` does it.
- `summary` and `significance` compute means and gains, which `tables` and `exports` write down.
- `cautions` words what makes those figures misleading.
- `arguments` and `command` are the command line.
"""
