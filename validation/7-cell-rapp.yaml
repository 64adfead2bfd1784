title: The 2 km cell under Rapp p=2
# The recorded values come from an independent NumPy implementation on other drops. Tolerances are about four
# standard errors of the difference.
study: allocation
trials: 0
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 1000}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
  amplifier.model: [soft-limiter, rapp]
amplifier: {smoothness: 2}
expect:
  - claim: Rapp p=2 costs a few percent of the rate (taken as under 10%)
    holds_if: {min: 0.9, max: 1}
    measure:
      column: sum_rate_paper_bps
      where: {amplifier.model: rapp}
      relative_to: {amplifier.model: soft-limiter}
      for_each: [antennas, allocator]
    unit: of the soft limiter's
    expected: [0.904, 0.98]
    tolerance: 0.01
  - claim: Rapp p=2 keeps the allocators' order at M=64
    holds_if: {min: 1}
    measure:
      column: sum_rate_paper_bps
      where: {antennas: 64, amplifier.model: rapp}
      rising: {allocator: [ref-e, dapa-e, ref-fpda, dapa-fpda]}
    unit: times at the smallest step
    expected: 1.19
    tolerance: 0.1
  - claim: Rapp p=2 keeps the allocators' order at M=512
    holds_if: {min: 1}
    measure:
      column: sum_rate_paper_bps
      where: {antennas: 512, amplifier.model: rapp}
      rising: {allocator: [ref-e, ref-fpda, dapa-e, dapa-fpda]}
    unit: times at the smallest step
    expected: 1.016
    tolerance: 0.004
