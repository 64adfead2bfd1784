title: Is the predicted optimum the real one?
# The total power is swept around the allocator's choice, with its shares kept.
study: allocation
trials: 100
antennas: 64
path_loss_db: [100, 108, 115, 121, 126, 130, 134, 138]
allocators: [dapa-fpda]
sweep:
  amplifier: [soft-limiter, {model: rapp, smoothness: 2}]
  power_offset_db: {from: -4, to: 3, step: 0.25}
plot: {panels: amplifier}
