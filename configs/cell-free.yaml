title: 256 antennas, gathered at one site or spread over 4, 16 and 64
study: allocation
users: 16
subcarriers: 48
subcarrier_spacing_hz: 375e3
precoder: mrt
method: fast
trials: 100
network: {serving: all}
cell: {drops: 8}
allocators: [ref-e, network]
plot: {x: variant}
sweep:
  # The area stays the same.
  variant:
    - {name: 1 site, antennas: 256, network.sites: 1, cell.radius_m: 1000}
    - {name: 4 sites, antennas: 64, network.sites: 4, cell.radius_m: 500}
    - {name: 16 sites, antennas: 16, network.sites: 16, cell.radius_m: 250}
    - {name: 64 sites, antennas: 4, network.sites: 64, cell.radius_m: 125}
