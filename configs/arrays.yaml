title: The same 64 antennas as a line, a panel and a circle
study: allocation
antennas: 64
path_loss_db: [115, 120, 125, 130]
subcarriers: 64
method: fast
trials: 800
channel: {model: line-of-sight, angles_deg: [-40, -10, 15, 45], elevations_deg: [-20, -5, -12, -8]}
design_model: measured
design_trials: 150
allocators: [ref-e, dapa-fpda, global]
plot: {y_limits: [5.8, 9.2], figures: [ibo]}
sweep:
  variant:
    - {name: line}
    - {name: panel, array.rows: 8}
    - {name: circle, array.circular: true}
    - {name: near line, channel.carrier_ghz: 3.5, channel.ranges_m: [3, 5, 8, 12]}
    - {name: Rayleigh, channel: iid-rayleigh}
