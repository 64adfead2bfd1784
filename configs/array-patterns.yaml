title: Where a line, a panel and a circle send their distortion
antennas: 64
users: 2
subcarriers: 32
ibo_db: 3
method: fast
trials: 30
channel: {model: line-of-sight, angles_deg: [-15, 21], elevations_deg: [-18, 0]}
metrics: [beam-map]
sweep:
  variant:
    - {name: line}
    - {name: panel, array.rows: 8}
    - {name: circle, array.circular: true}
