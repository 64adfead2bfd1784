title: Sub-bands and the weakest user
# The recorded values are Headroom's own.
study: allocation
users: 60
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 240
subcarrier_spacing_hz: 75e3
method: fast
trials: 8
cell: {drops: 12}
objective: max-min
design_model: refined
allocators: [ref-e, global]
sweep:
  schedule.groups: [1, auto]
  antennas: [64]
expect:
  - claim: "Ours: in that cell, max-min powers on one group leave the weakest user under 50 kbit/s (M=64)"
    holds_if: {max: 5e4}
    measure: {table: summary, column: min_rate_bps, where: {allocator: global, schedule.groups: 1}}
    unit: bit/s
    expected: 3.9e4
    tolerance: 5e3
  - claim: "Ours: on sub-bands it gets over 750 kbit/s"
    holds_if: {min: 7.5e5}
    measure: {table: summary, column: min_rate_bps, where: {allocator: global, schedule.groups: auto}}
    unit: bit/s
    expected: 8.35e5
    tolerance: 5e4
  - claim: "Ours: sub-bands with ref-e's powers give it under 150 kbit/s"
    holds_if: {max: 1.5e5}
    measure: {table: summary, column: min_rate_bps, where: {allocator: ref-e, schedule.groups: auto}}
    unit: bit/s
    expected: 1.34e5
    tolerance: 1e4
  - claim: "Ours: the max-min rates add up to under 6 Mbit/s on one group"
    holds_if: {max: 6e6}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, schedule.groups: 1}}
    unit: bit/s
    expected: 4.8e6
    tolerance: 3e5
  - claim: "Ours: on sub-bands to over 50"
    holds_if: {min: 5e7}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, schedule.groups: auto}}
    unit: bit/s
    expected: 5.86e7
    tolerance: 3e6
