title: The SDR of a single transmitter
trials: 20000
antennas: 1
users: 1
precoder: mrt
modulation: gaussian
channel: line-of-sight
ibo_db: 6
expect:
  - claim: At 6 dB IBO one transmitter's SDR is about 27 dB
    holds_if: {min: 26, max: 28}
    measure: {column: transmit_sdr_db}
    unit: dB
    expected: 27.7
    tolerance: 0.5
