title: The paper's 2 km cell, by its closed form
study: allocation
trials: 0
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 1000}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
