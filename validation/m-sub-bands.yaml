title: Sub-bands and the sum rate
# The recorded values are Headroom's own.
study: allocation
users: 60
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 240
subcarrier_spacing_hz: 75e3
method: fast
trials: 4
cell: {drops: 12}
design_model: refined
allocators: [ref-e, ref-fpda, global, global-select]
sweep:
  schedule.groups: [1, auto]
  antennas: [64, 512]
expect:
  - claim: "Ours: in the paper's cell with M=64 and one group, global gives under 250 Mbit/s (K=60, ZF, 18 MHz, 12 drops)"
    regression: true
    holds_if: {max: 2.5e8}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, antennas: 64, schedule.groups: 1}}
    unit: bit/s
    expected: 2.27e8
    tolerance: 1e7
  - claim: "Ours: sub-bands raise that to over 350"
    regression: true
    holds_if: {min: 3.5e8}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, antennas: 64, schedule.groups: auto}}
    unit: bit/s
    expected: 3.96e8
    tolerance: 1.5e7
  - claim: "Ours: serving only the strongest users gives over 600, with or without them"
    regression: true
    holds_if: {min: 6e8}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global-select, antennas: 64}, for_each: schedule.groups}
    unit: bit/s
    expected: 6.42e8
    tolerance: 2e7
  - claim: "Ours: at M=512 global gives 2.8 Gbit/s, with or without them"
    regression: true
    holds_if: {min: 2.75e9, max: 2.9e9}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, antennas: 512}, for_each: schedule.groups}
    unit: bit/s
    expected: 2.825e9
    tolerance: 5e7
  - claim: "Ours: at M=64, ref-e gives under 60 Mbit/s on one group"
    regression: true
    holds_if: {max: 6e7}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: ref-e, antennas: 64, schedule.groups: 1}}
    unit: bit/s
    expected: 5.04e7
    tolerance: 3e6
  - claim: "Ours: sub-bands alone raise that to over 130"
    regression: true
    holds_if: {min: 1.3e8}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: ref-e, antennas: 64, schedule.groups: auto}}
    unit: bit/s
    expected: 1.52e8
    tolerance: 6e6
  - claim: "Ours: water-filling alone, at the same back-off, to over 180"
    regression: true
    holds_if: {min: 1.8e8}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: ref-fpda, antennas: 64, schedule.groups: 1}}
    unit: bit/s
    expected: 2.03e8
    tolerance: 1e7
  - claim: "Ours: both together to under 320; the rest is awareness of distortion"
    regression: true
    holds_if: {max: 3.2e8}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: ref-fpda, antennas: 64, schedule.groups: auto}}
    unit: bit/s
    expected: 2.87e8
    tolerance: 1e7
