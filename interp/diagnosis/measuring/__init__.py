"""Measure a resizer's weights from one pair of images, and then name them.

`fitting` finds the weights by least squares. `reading` finds the `rules` that give such weights,
`borders` what happens at each side, and `storing` how the sums became pixels. `separable` puts
these together as one of the `models`, and `inseparable` tries what no two passes can do. `rivals`
finds the rules that fit just as well, and `afterwards` what was done to the result later.
"""
