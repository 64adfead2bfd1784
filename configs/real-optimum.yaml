title: Is the predicted optimum the real one?
# The total power is swept around the allocator's choice, with its shares kept.
study: allocation
trials: 100
antennas: 64
path_loss_db: [100, 108, 115, 121, 126, 130, 134, 138]
allocators: [dapa-fpda]
sweep:
  power_offset_db: {from: -2, to: 2, step: 0.125}
