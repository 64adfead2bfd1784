title: The 2 km cell under Rapp p=2, with powers designed for the soft limiter
study: allocation
trials: 0
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 1000}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
  amplifier: [soft-limiter, {model: rapp, smoothness: 2}]
plot: {panels: antennas}
