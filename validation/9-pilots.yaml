title: The CSI error at the cell edge
study: allocation
trials: 0
antennas: 64
users: 1
allocators: [ref-e]
subcarriers: 1000
subcarrier_spacing_hz: 20e3
cell: {radius_m: 2000, min_distance_m: 2000, carrier_ghz: 3.5, drops: 1}
csi_error: {pilots: 60, uplink_power_dbm: 23}
expect:
  - claim: With 60 pilots at 23 dBm in 20 MHz, the CSI error at 2 km is about 0.2
    holds_if: {min: 0.18, max: 0.22}
    measure: {table: users, column: csi_error}
    expected: 0.98
    tolerance: 0.01
