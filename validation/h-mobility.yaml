title: Rates and mobility
# The recorded values are Headroom's own. The tolerances allow for rounding, since the seed fixes the drops and trials.
study: allocation
antennas: 16
users: 8
subcarriers: 64
method: fast
trials: 40
cell: {radius_m: 600, drops: 20}
csi_error: {delay_ms: 1}
design_model: measured
design_trials: 20
allocators: [ref-e, dapa-fpda, global, global-select]
sweep:
  rate: [pooled, ergodic, hardening]
  csi_error.doppler_hz: [0, 100, 200]
expect:
  - claim: "Ours: by each of the three rates, dapa-fpda beats ref-e at a Doppler shift of 100 Hz (M=16, K=8, ZF, 600 m, estimates 1 ms old)"
    holds_if: {min: 1}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: dapa-fpda, csi_error.doppler_hz: 100}, for_each: rate}
    unit: times
    expected: [1.08, 1.09]
    tolerance: 0.02
  - claim: "Ours: there the best back-off is under 3 dB by each rate"
    regression: true
    holds_if: {max: 3}
    measure: {table: summary, column: median_ibo_db, where: {allocator: global, csi_error.doppler_hz: 100}, for_each: rate}
    unit: dB
    expected: [2.0, 2.2]
    tolerance: 0.3
  - claim: "Ours: for users at rest it is over 3 dB by each"
    regression: true
    holds_if: {min: 3}
    measure: {table: summary, column: median_ibo_db, where: {allocator: global, csi_error.doppler_hz: 0}, for_each: rate}
    unit: dB
    expected: 3.94
    tolerance: 0.3
  - claim: "Ours: at 200 Hz, selecting users gains over 30% on ref-e by the pooled and the ergodic rate"
    regression: true
    holds_if: {min: 1.3}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: global-select, csi_error.doppler_hz: 200, rate: [pooled, ergodic]}, for_each: rate}
    unit: times
    expected: [1.54, 1.64]
    tolerance: 0.1
  - claim: "Ours: by the hardening rate it gains under 15% there"
    regression: true
    holds_if: {max: 1.15}
    measure: {table: summary, column: gain_over_ref_e, where: {allocator: global-select, csi_error.doppler_hz: 200, rate: hardening}}
    unit: times
    expected: 1.0
    tolerance: 0.1
