title: The paper's allocator on TDL-A
# The recorded values are Headroom's own. Tolerances are about four standard errors.
study: allocation
antennas: 64
path_loss_db: [105, 115]
channel: tdl
design_model: measured
allocators: [dapa-fpda, global]
sweep:
  variant:
    - {name: uncoded, trials: 1000, subcarriers: 100, sampling: importance}
    - {name: coded, trials: 40, subcarriers: 300, design_trials: 40, coding: {mcs: auto, table: 2}}
expect:
  - claim: "Ours: on TDL-A, dapa-fpda loses 10 to 25% against a measured design (M=64, users at 105 and 115 dB, 100 subcarriers)"
    regression: true
    holds_if: {min: 0.75, max: 0.9}
    measure:
      {column: sum_rate_measured_bps, where: {variant: uncoded, allocator: dapa-fpda}, relative_to: {allocator: global}}
    unit: of its rate
    expected: 0.785
    tolerance: 0.03
  - claim: "Ours: with NR's code and its 256-QAM table, it loses next to nothing there (300 subcarriers)"
    regression: true
    holds_if: {min: 0.9}
    measure: {column: throughput_bps, where: {variant: coded, allocator: dapa-fpda}, relative_to: {allocator: global}}
    unit: of its rate
    expected: 1
    tolerance: 0.05
