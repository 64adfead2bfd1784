title: Sub-bands and delivered bits
# The recorded values are Headroom's own.
study: allocation
users: 60
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 240
subcarrier_spacing_hz: 75e3
method: fast
trials: 4
cell: {drops: 12}
coding: {mcs: auto}
objective: throughput
design_model: refined
allocators: [global, global-select]
sweep:
  schedule.groups: [1, 2]
  antennas: [64]
expect:
  - claim: "Ours: with the 5G code, global delivers under 200 Mbit/s on one group (M=64, K=60, ZF, 18 MHz)"
    regression: true
    holds_if: {max: 2e8}
    measure: {table: summary, column: throughput_bps, where: {allocator: global, schedule.groups: 1}}
    unit: bit/s
    expected: 1.51e8
    tolerance: 1e7
  - claim: "Ours: on two it delivers over 220"
    regression: true
    holds_if: {min: 2.2e8}
    measure: {table: summary, column: throughput_bps, where: {allocator: global, schedule.groups: 2}}
    unit: bit/s
    expected: 2.48e8
    tolerance: 1e7
  - claim: "Ours: global-select on one group delivers over 450"
    regression: true
    holds_if: {min: 4.5e8}
    measure: {table: summary, column: throughput_bps, where: {allocator: global-select, schedule.groups: 1}}
    unit: bit/s
    expected: 4.94e8
    tolerance: 1e7
