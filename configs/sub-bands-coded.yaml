title: Do sub-bands gain in delivered bits too?
study: allocation
users: 60
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 240
subcarrier_spacing_hz: 75e3
method: fast
trials: 4
cell: {drops: 12}
coding: {mcs: auto}
objective: throughput
design_model: refined
allocators: [ref-e, global, global-select]
plot: {x: antennas, log_x: true, log_y: true, panels: none}
sweep:
  schedule.groups: [1, 2]
  antennas: [64, 128, 512]
