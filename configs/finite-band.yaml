title: The 0.7 dB bound against modulation, antennas, users and subcarriers
answer: closed-forms
# With QAM a symbol's power varies, and the array beamforms the gain's swing. Try --set receiver.gain=per-symbol.
study: link
trials: 400
ibo_db: 3
sweep:
  subcarriers: [100, 1200]
  modulation: [16psk, 16qam]
  users: [1, 8]
  antennas: [16, 32, 64, 128, 256]
plot: {x: antennas, panels: subcarriers}
