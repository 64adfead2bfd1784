title: Seven cells
# The recorded values are Headroom's own.
study: allocation
antennas: 64
users: 140
# The paper's 18 MHz, on fewer subcarriers.
subcarriers: 48
subcarrier_spacing_hz: 375e3
method: fast
trials: 20
network: {sites: 7}
cell: {drops: 12}
allocators: [ref-e, ref-fpda, dapa-fpda, network]
sweep:
  cell.radius_m: [200, 500, 2000]
expect:
  - claim: "Ours: among seven cells of 2 km, dapa-fpda about doubles ref-e's rate (M=64, 20 users a cell, ZF, 18 MHz)"
    regression: true
    holds_if: {min: 1.8}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: dapa-fpda, cell.radius_m: 2000}}
    unit: times
    expected: 2.07
    tolerance: 0.1
  - claim: "Ours: against water-filling at the fixed back-off, that gain is about a third"
    regression: true
    holds_if: {min: 1.2, max: 1.45}
    measure: {column: sum_rate_measured_bps, where: {allocator: dapa-fpda, cell.radius_m: 2000}, relative_to: {allocator: ref-fpda}}
    unit: times
    expected: 1.33
    tolerance: 0.05
  - claim: "Ours: at 500 m and 200 m it gains under 5%"
    regression: true
    holds_if: {max: 1.05}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: dapa-fpda, cell.radius_m: [200, 500]}, for_each: cell.radius_m}
    unit: times
    expected: [1.01, 1.02]
    tolerance: 0.02
  - claim: "Ours: there, knowing the neighbours gains under 5% too"
    regression: true
    holds_if: {max: 1.05}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: network, cell.radius_m: [200, 500]}, for_each: cell.radius_m}
    unit: times
    expected: [1.03, 1.03]
    tolerance: 0.02
  - claim: "Ours: at 2 km it gains about a tenth more than dapa-fpda"
    regression: true
    holds_if: {min: 2.15, max: 2.5}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: network, cell.radius_m: 2000}}
    unit: times
    expected: 2.28
    tolerance: 0.1
