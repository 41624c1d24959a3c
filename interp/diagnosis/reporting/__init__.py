"""From a model to what people read.

`facts` says what the resizer does, `mistakes` what looks wrong with that, and `tools` whose
fingerprint it is. `agreement` says how well the model fits, and `drawings` holds what to plot.
"""
