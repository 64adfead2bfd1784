title: The 2 km cell
# The recorded values come from an independent NumPy implementation on other drops. Tolerances are about four
# standard errors of the difference.
study: allocation
trials: 0
users: 60
cell: {radius_m: 2000, min_distance_m: 10, carrier_ghz: 3, drops: 1000}
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
expect:
  - claim: "Cell, M=64: a median \"4 times increase\" on ref-e"
    holds_if: {min: 3.6, max: 4.4}
    measure: {column: sum_rate_paper_bps, where: {antennas: 64, allocator: dapa-fpda}, relative_to: {allocator: ref-e}}
    unit: times
    expected: 4.9
    tolerance: 0.75
  - claim: "Cell, M=512: about 50% more than ref-e"
    holds_if: {min: 1.45, max: 1.55}
    measure: {column: sum_rate_paper_bps, where: {antennas: 512, allocator: dapa-fpda}, relative_to: {allocator: ref-e}}
    unit: times
    expected: 1.40
    tolerance: 0.04
  - claim: "Cell, M=512: about 40% more than ref-fpda"
    holds_if: {min: 1.36, max: 1.44}
    measure:
      {column: sum_rate_paper_bps, where: {antennas: 512, allocator: dapa-fpda}, relative_to: {allocator: ref-fpda}}
    unit: times
    expected: 1.30
    tolerance: 0.03
  - claim: ref-fpda beats dapa-e at M=64
    holds_if: {min: 1}
    measure: {column: sum_rate_paper_bps, where: {antennas: 64, allocator: ref-fpda}, relative_to: {allocator: dapa-e}}
    unit: times
    expected: 3.03
    tolerance: 0.2
  - claim: dapa-e beats ref-fpda at M=512
    holds_if: {min: 1}
    measure: {column: sum_rate_paper_bps, where: {antennas: 512, allocator: dapa-e}, relative_to: {allocator: ref-fpda}}
    unit: times
    expected: 1.285
    tolerance: 0.03
  - claim: The optimal IBO is mostly under 6 dB, at M=512 and 64
    holds_if: {max: 6}
    measure: {column: ibo_db, where: {allocator: dapa-fpda}, for_each: antennas}
    unit: dB in the median
    expected: [-3.5, 1.8]
    tolerance: 0.6
  - claim: In most drops at M=64, the largest share is at least 30%
    holds_if: {min: 0.5}
    measure: {column: max_share, statistic: share-above, threshold: 0.3, where: {antennas: 64, allocator: dapa-fpda}}
    unit: of the drops
    expected: 0.40
    tolerance: 0.09
  - claim: "Ours: at M=64, water-filling at the fixed back-off already gives about 4.2 times ref-e's rate"
    regression: true
    holds_if: {min: 3.8, max: 4.6}
    measure: {column: sum_rate_paper_bps, where: {antennas: 64, allocator: ref-fpda}, relative_to: {allocator: ref-e}}
    unit: times
    expected: 4.2
    tolerance: 0.4
  - claim: "Ours: choosing the back-off adds about a fifth to that"
    regression: true
    holds_if: {min: 1.1, max: 1.3}
    measure: {column: sum_rate_paper_bps, where: {antennas: 64, allocator: dapa-fpda}, relative_to: {allocator: ref-fpda}}
    unit: times
    expected: 1.18
    tolerance: 0.05
