title: ZF, RZF and MRT with correlated antennas, against path loss
study: link
trials: 200
antennas: 32
users: 16
ibo_db: 3
null_dc: true
channel: {correlation: 0.7}
sweep:
  precoder: [zf, rzf, mrt]
  path_loss_db: {from: 120, to: 160, step: 4}
