title: Which rate is counted, and how fast the users move
study: allocation
antennas: 16
users: 8
subcarriers: 64
method: fast
trials: 40
cell: {radius_m: 600, drops: 20}
# At 3 GHz, 100 Hz is 36 km/h.
csi_error: {delay_ms: 1}
design_model: measured
design_trials: 20
allocators: [ref-e, dapa-fpda, global, global-select]
plot: {panels: rate}
sweep:
  rate: [pooled, ergodic, hardening]
  csi_error.doppler_hz: [0, 25, 50, 100, 200]
