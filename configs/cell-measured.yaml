title: All allocators in the 2 km cell, on measured SNDR
# For the larger array: --set antennas=512 --set cell.drops=1000
study: allocation
trials: 1
antennas: 64
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 300}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda, global, global-select, max-min]
