title: The 2 km cell with a CSI error of 0.1
# The recorded values come from an independent NumPy implementation on other drops. Tolerances are about four
# standard errors of the difference.
study: allocation
trials: 0
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 1000}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
  csi_error: [0, 0.1]
expect:
  - claim: A CSI error of 0.1 costs rate, at M=64 and 512
    holds_if: {max: 1}
    measure:
      column: sum_rate_paper_bps
      where: {allocator: dapa-fpda, csi_error: 0.1}
      relative_to: {csi_error: 0}
      for_each: antennas
    unit: of the rate with perfect CSI
    expected: [0.733, 0.898]
    tolerance: 0.045
  - claim: A CSI error of 0.1 keeps the allocators' order at M=64
    holds_if: {min: 1}
    measure:
      column: sum_rate_paper_bps
      where: {antennas: 64, csi_error: 0.1}
      rising: {allocator: [ref-e, dapa-e, ref-fpda, dapa-fpda]}
    unit: times at the smallest step
    expected: 1.145
    tolerance: 0.06
  - claim: A CSI error of 0.1 keeps the allocators' order at M=512
    holds_if: {min: 1}
    measure:
      column: sum_rate_paper_bps
      where: {antennas: 512, csi_error: 0.1}
      rising: {allocator: [ref-e, ref-fpda, dapa-e, dapa-fpda]}
    unit: times at the smallest step
    expected: 1.018
    tolerance: 0.004
