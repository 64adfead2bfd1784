title: SDR against IBO up to 12 dB, where clipping is too rare for plain trials
answer: closed-forms
study: link
sampling: importance
trials: 2000
fft_size: 512
subcarriers: 100
modulation: 16psk
users: 4
sweep:
  antennas: [16, 64]
  ibo_db: {from: 0, to: 12, step: 1}
