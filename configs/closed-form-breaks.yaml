title: Where the closed form breaks, as the channel loses its paths
answer: closed-forms
# With few paths the distortion is beamformed along with the signal, and more antennas stop helping.
study: link
trials: 1000
users: 1
precoder: mrt
normalization: instantaneous
ibo_db: 3
sweep:
  channel:
    - iid-rayleigh
    - {model: taps, taps: 16}
    - {model: taps, taps: 4}
    - {model: cdl, profile: C}
    - line-of-sight
  antennas: [1, 2, 4, 8, 16, 32, 64, 128, 256]
cyclic_prefix: 80
