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
antennas: 64
metrics: [aclr]
sweep:
  variant:
    - {name: one}
    - {name: sub-bands, schedule.groups: auto}
    - {name: mrt, precoder: mrt, design_for: link}
expect:
  - claim: "Ours: in that cell, max-min powers with ZF on one group leave the weakest user under 200 kbit/s (M=64)"
    regression: true
    holds_if: {max: 2e5}
    measure: {table: summary, column: min_rate_bps, where: {allocator: global, variant: one}}
    unit: bit/s
    expected: 7.7e4
    tolerance: 5e3
  - claim: "Ours: on sub-bands it gets over 500 kbit/s"
    regression: true
    holds_if: {min: 5e5}
    measure: {table: summary, column: min_rate_bps, where: {allocator: global, variant: sub-bands}}
    unit: bit/s
    expected: 9.76e5
    tolerance: 5e4
  - claim: "Ours: with MRT on one group it gets over 1 Mbit/s"
    regression: true
    holds_if: {min: 1e6}
    measure: {table: summary, column: min_rate_bps, where: {allocator: global, variant: mrt}}
    unit: bit/s
    expected: 1.19e6
    tolerance: 5e4
  - claim: "Ours: sub-bands with ref-e's powers give it under 150 kbit/s"
    regression: true
    holds_if: {max: 1.5e5}
    measure: {table: summary, column: min_rate_bps, where: {allocator: ref-e, variant: sub-bands}}
    unit: bit/s
    expected: 1.34e5
    tolerance: 1e4
  - claim: "Ours: the max-min rates add up to under 6 Mbit/s with ZF on one group"
    regression: true
    holds_if: {max: 6e6}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, variant: one}}
    unit: bit/s
    expected: 4.8e6
    tolerance: 3e5
  - claim: "Ours: on sub-bands to over 50, and with MRT likewise"
    regression: true
    holds_if: {min: 5e7}
    measure: {table: summary, column: sum_rate_median_bps, where: {allocator: global, variant: [sub-bands, mrt]}, for_each: variant}
    unit: bit/s
    expected: [5.86e7, 7.15e7]
    tolerance: 3e6
  - claim: "Those max-min powers meet the ACLR of 45 dB that 3GPP asks of a base station"
    holds_if: {min: 45}
    measure: {column: aclr_db, where: {allocator: global}, for_each: variant}
    unit: dB
    expected: [12.7, 13.2]
    tolerance: 0.5
