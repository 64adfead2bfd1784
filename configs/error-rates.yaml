title: BER, SER and EVM of 64-QAM against SNR
study: link
trials: 10000
target_errors: 2000
antennas: 32
users: 4
modulation: 64qam
metrics: [ber, ser, evm]
sweep:
  ibo_db: [1, 2, 3]
  snr_db: {from: 12, to: 32, step: 1}
plot: {x: snr_db}
