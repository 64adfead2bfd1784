title: Sub-bands and the bits that reach the weakest user
# The recorded values are Headroom's own.
study: allocation
users: 60
subcarriers: 1200
method: fast
trials: 8
cell: {drops: 6}
# The table of low rates, since max-min powers leave all users a low SNDR.
coding: {mcs: auto, table: 3}
objective: max-min
design_model: refined
allocators: [global]
sweep:
  schedule.groups: [1, 6]
  antennas: [64]
expect:
  - claim: "Ours: with the 5G code's low rates, max-min powers on one group deliver nothing (M=64, K=60, ZF, 18 MHz, 6 drops)"
    regression: true
    holds_if: {max: 0}
    measure: {table: summary, column: throughput_bps, where: {schedule.groups: 1}}
    unit: bit/s
    expected: 0
    tolerance: 1e3
  - claim: "Ours: on six groups the weakest user receives over 100 kbit/s"
    regression: true
    holds_if: {min: 1e5}
    measure: {table: summary, column: min_rate_bps, where: {schedule.groups: 6}}
    unit: bit/s
    expected: 1.35e5
    tolerance: 3e4
