title: How many bits do sub-bands deliver to the weakest user?
study: allocation
users: 60
subcarriers: 1200
method: fast
trials: 8
cell: {drops: 6}
# The table of low rates, since max-min powers leave all users a low SNDR.
coding: {mcs: auto, table: 3}
objective: max-min
design_model: refined
allocators: [ref-e, global]
plot: {x: antennas, log_x: true, panels: none}
sweep:
  schedule.groups: [1, 6]
  antennas: [64, 128, 256]
