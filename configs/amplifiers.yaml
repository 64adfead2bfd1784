title: SDR against IBO for five amplifier models
study: link
trials: 200
antennas: 64
users: 4
sweep:
  amplifier:
    - soft-limiter
    - {model: rapp, smoothness: 2}
    - {model: rapp, am_pm_deg: 20}
    - saleh
    - {model: polynomial, coefficients: [1, -0.12+0.03j, 0.004]}
  ibo_db: {from: -4, to: 8, step: 1}
