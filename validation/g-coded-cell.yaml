title: The 2 km cell with NR's code
# A smaller run of cell-coded and coded-optimum. The recorded values are Headroom's own, for these drops.
study: allocation
trials: 2
antennas: 64
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 20}
coding: {mcs: auto, table: 2}
sweep:
  variant:
    - {name: chosen, allocators: [ref-e, dapa-e, ref-fpda, dapa-fpda, global-select]}
    - {name: backed-off, allocators: [dapa-fpda], power_offset_db: -6}
expect:
  - claim: "Ours: the allocators keep their order by delivered bits (M=64, K=60, 20 drops)"
    holds_if: {min: 1}
    measure:
      column: throughput_bps
      where: {variant: chosen}
      rising: {allocator: [ref-e, dapa-e, ref-fpda, dapa-fpda, global-select]}
    unit: times at the smallest step
    expected: 1.2
    tolerance: 0.1
  - claim: "Ours: 6 dB more back-off than dapa-fpda's delivers less there"
    holds_if: {max: 1}
    measure: {column: throughput_bps, where: {variant: backed-off, allocator: dapa-fpda}, relative_to: {variant: chosen}}
    unit: of its rate
    expected: 0.71
    tolerance: 0.1
