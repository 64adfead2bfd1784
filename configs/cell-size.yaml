title: At what cell size does distortion-aware allocation stop paying?
study: allocation
antennas: 64
users: 140
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 48
subcarrier_spacing_hz: 375e3
method: fast
trials: 20
network: {sites: 7}
cell: {drops: 12}
allocators: [ref-e, dapa-fpda, network]
plot: {log_x: true}
sweep:
  cell.radius_m: [100, 200, 500, 1000, 2000]
