title: Two users, each from 60 to 150 dB of path loss
study: allocation
trials: 0
antennas: 64
allocators: [ref-e, dapa-fpda]
sweep:
  path_loss_db.1: {from: 60, to: 150, step: 1}
  path_loss_db.2: {from: 60, to: 150, step: 1}
