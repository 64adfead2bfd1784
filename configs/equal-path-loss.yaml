title: Sum rate and IBO against a path loss that all users share
study: allocation
trials: 0
users: 20
allocators: [ref-e, ref-fpda, dapa-e, dapa-fpda]
sweep:
  antennas: [64, 512]
  path_loss_db: {from: 60, to: 150, step: 2}
