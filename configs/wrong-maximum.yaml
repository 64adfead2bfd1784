title: Where the paper's alternation stops at the wrong maximum
# Sweeping its back-off makes ref-fpda trace the sum rate with water-filling at every power.
# dapa-fpda lands on the lower of that curve's two peaks, and global on the higher.
study: allocation
trials: 0
antennas: 64
path_loss_db: [82,
  135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135,
  135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135,
  135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135,
  135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135, 135]
allocators: [ref-fpda, dapa-fpda, global]
sweep:
  ibo_db: {from: -8, to: 14, step: 0.25}
