title: BER of 64-QAM against Eb/N0 with cancelling receivers, in the setting of Wachowiak and Kryszkiewicz
trials: 300
target_errors: 3000
antennas: 64
users: 1
precoder: mrt
normalization: instantaneous
modulation: 64qam
subcarriers: 2048
fft_size: 4096
null_dc: true
ibo_db: 0
metrics: [ber]
sweep:
  channel: [{model: line-of-sight, angles_deg: 45, carrier_ghz: 3.5}, iid-rayleigh]
  receiver.cancellation: [cnc, mcnc]
  ebn0_db: {from: 7.5, to: 15, step: 1.25}
  receiver.iterations: [0, 1, 2, 8]
plot: {x: ebn0_db, panels: channel}
