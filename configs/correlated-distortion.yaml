title: Where distortion is not uncorrelated
antennas: 32
ibo_db: 3
modulation: 16qam
normalization: instantaneous
method: fast
trials: 300
metrics: [covariance]
plot: {log_x: true}
sweep:
  channel: [iid-rayleigh, tdl, line-of-sight]
  users: [1, 2, 4, 8, 16]
