title: What do sub-bands gain for the weakest user?
study: allocation
users: 60
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 240
subcarrier_spacing_hz: 75e3
method: fast
trials: 8
cell: {drops: 12}
objective: max-min
design_model: refined
allocators: [ref-e, global]
plot: {x: antennas, log_x: true, log_y: true, panels: none}
sweep:
  schedule.groups: [1, auto]
  antennas: [64, 128, 256, 512]
