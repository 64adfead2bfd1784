# Where the column closed_form says that the refined form applies, is it within 0.05 dB plus the interval?
trials: 16000
target_ci_db: 0.02
seed: 13
users_table: false
sweep:
  subcarriers: [28, 48, 80, 150]
  variant:
    - {name: a, antennas: 7, users: 1, normalization: instantaneous, modulation: 64qam}
    - {name: b, antennas: 20, users: 2, modulation: 64qam}
    - {name: c, antennas: 24, users: 1, modulation: qpsk, amplifier: rapp}
    - {name: d, antennas: 9, users: 4, modulation: gaussian, normalization: instantaneous}
    - {name: e, antennas: 2, users: 1, modulation: 8psk, normalization: instantaneous}
    - {name: f, antennas: 32, users: 2, modulation: 16qam, power_shares: [1, 9], csi_error: 0.2}
  precoder: [zf, mrt]
  receiver.gain: [fixed, per-symbol]
  ibo_db: [-8, -4, 0, 3, 6]
