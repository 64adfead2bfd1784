title: The curves of the first figure
# The recorded values are Headroom's own. Tolerances are four standard errors at the least precise point.
trials: 2000
target_ci_db: 0.04
sweep:
  precoder: [zf, mrt]
  antennas: [16, 64, 256]
  users: [1, 8]
  ibo_db: [-6, -3, 0, 3, 6, 8]
expect:
  - claim: "Ours: the paper's form is within 0.7 dB from -6 to 6 dB IBO (ZF and MRT, M=16 to 256, K=1 and 8, 16-PSK)"
    holds_if: {max: 0.7}
    measure: {column: sdr_error_paper_db, statistic: max-abs, where: {ibo_db: [-6, -3, 0, 3, 6]}}
    unit: dB
    expected: 0.66
    tolerance: 0.1
  - claim: "Ours: at 8 dB it is up to about 1 dB too low there"
    holds_if: {min: 0.8, max: 1.2}
    measure: {column: sdr_error_paper_db, statistic: max, where: {ibo_db: 8}}
    unit: dB
    expected: 1.0
    tolerance: 0.2
  - claim: "Ours: the refined form is within 0.1 dB up to 6 dB IBO there"
    holds_if: {max: 0.1}
    measure: {column: sdr_error_refined_db, statistic: max-abs, where: {ibo_db: [-6, -3, 0, 3, 6]}}
    unit: dB
    expected: 0
    tolerance: 0.1
