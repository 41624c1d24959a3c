"""Which known recipe gives every pixel?

`search` comes up with thousands of guesses, `spot_checks` tries them on a few hundred pixels,
`checking` tries the best on every pixel, and `matches` keeps those that hold.
"""
