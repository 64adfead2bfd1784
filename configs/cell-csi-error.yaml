title: The 2 km cell with a CSI error of 0.1, with powers designed for perfect CSI
study: allocation
trials: 0
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 1000}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
  csi_error: [0, 0.1]
plot: {panels: antennas}
