title: Two users in one direction, as one of them comes near
antennas: 64
users: 2
subcarriers: 32
ibo_db: 3
method: fast
trials: 100
# The line is 2.7 m long, so its far field begins at 170 m.
channel: {model: line-of-sight, carrier_ghz: 3.5, angles_deg: 0, ranges_m: 12}
metrics: [field-map]
field_map: {x_m: "1:0.2:16", y_m: "-2:0.04:2"}
sweep:
  channel.ranges_m.1: [2, 3, 4, 6, 8]
