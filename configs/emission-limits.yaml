title: What a limit on the leakage costs in the paper's cell
study: allocation
users: 60
# The paper's 18 MHz in a 20 MHz channel, on fewer subcarriers.
subcarriers: 300
subcarrier_spacing_hz: 60e3
emissions: {spacing_hz: 20e6}
papr_reduction: {clip_db: auto, iterations: 4}
consumption: {amplifier: class-b, static_w: 10, per_antenna_w: 0.05}
method: fast
cell: {radius_m: 2000, drops: 12}
allocators: [ref-fpda, lawful-fpda, global-unclipped, global]
plot:
  x: emissions.min_aclr_db
  names: {ref-fpda: 6 dB back-off, lawful-fpda: least lawful back-off, global-unclipped: best back-off, global: chosen clip level}
sweep:
  variant:
    - {name: "M = 64, soft limiter", antennas: 64, trials: 40}
    - {name: "M = 64, Rapp, predistorted", antennas: 64, trials: 24, amplifier: {model: rapp, smoothness: 2}, predistortion: learned}
    - {name: "M = 512, soft limiter", antennas: 512, trials: 3}
    - {name: "M = 512, Rapp, predistorted", antennas: 512, trials: 3, amplifier: {model: rapp, smoothness: 2}, predistortion: learned}
  emissions.min_aclr_db: [20, 28, 36, 45, 50]
