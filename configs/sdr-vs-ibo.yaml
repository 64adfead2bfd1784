title: SDR against IBO, simulated and by the closed forms
answer: closed-forms
# The paper gives the numerology of its SDR figure, but not which M, K and IBO it shows.
study: link
trials: 2000
target_ci_db: 0.1
fft_size: 512
subcarriers: 100
modulation: 16psk
amplifier: {model: soft-limiter}
tolerance_db: 0.7
sweep:
  precoder: [zf, mrt]
  antennas: [16, 64, 256]
  users: [1, 8]
  ibo_db: {from: -10, to: 8, step: 1}
plot: {panels: precoder}
