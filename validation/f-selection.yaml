title: Serving only the strongest users of the 2 km cell
# The recorded value is Headroom's own. The tolerance is about four standard errors.
study: allocation
trials: 0
antennas: 64
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 300}
allocators: [dapa-fpda, global-select]
expect:
  - claim: "Ours: serving only the strongest users about triples dapa-fpda's median rate (M=64, K=60)"
    regression: true
    holds_if: {min: 2.7, max: 3.3}
    measure: {column: sum_rate_paper_bps, where: {allocator: global-select}, relative_to: {allocator: dapa-fpda}}
    unit: times
    expected: 3.0
    tolerance: 0.3
