title: The covariance prediction
# The recorded values are Headroom's own. Tolerances are about four standard errors.
antennas: 16
subcarriers: 64
modulation: 16qam
normalization: instantaneous
method: fast
trials: 1000
metrics: [covariance]
sweep:
  variant:
    - {name: i.i.d.}
    - {name: flat, channel: {model: taps, taps: 1}}
    - {name: line of sight, channel: line-of-sight}
    - {name: TDL-A, channel: tdl}
    - {name: CDL-A, channel: cdl}
  users: [1, 3]
  ibo_db: [-4, 0, 4, 8]
expect:
  - claim: "Ours: where it applies, the covariance prediction is within 0.1 dB plus the interval, on five channels from -4 to 8 dB IBO (M=16, K=1 and 3, 16-QAM)"
    regression: true
    holds_if: {max: 0.1}
    measure: {column: sdr_error_covariance_db, statistic: max-excess, where: {covariance_status: applies}}
    unit: dB
    expected: 0.02
    tolerance: 0.08
  - claim: "Ours: uncorrelated distortion is too hopeful by the array gain, 12 dB, for one user in line of sight (0 dB IBO)"
    holds_if: {min: -12.5, max: -11.5}
    measure: {column: sdr_error_uncorrelated_db, where: {variant: line of sight, users: 1, ibo_db: 0}}
    unit: dB
    expected: -12.04
    tolerance: 0.2
  - claim: "Ours: for three users on TDL-A it is still over 1 dB too hopeful (0 dB IBO)"
    regression: true
    holds_if: {max: -1}
    measure: {column: sdr_error_uncorrelated_db, where: {variant: TDL-A, users: 3, ibo_db: 0}}
    unit: dB
    expected: -2.43
    tolerance: 0.2
