title: The paper's closed form with nearly as many users as antennas, and each beam at unit norm
# The recorded values are those of the independent NumPy link in link.csv. The tolerance is four combined standard
# errors at 6 dB.
trials: 1000
antennas: 64
users: 60
normalization: instantaneous
sweep:
  ibo_db: {from: -10, to: 6, step: 2}
expect:
  - claim: The closed form is within 0.7 dB of simulation (ZF, M=64, K=60, each beam at unit norm)
    holds_if: {max: 0.7}
    measure: {column: sdr_error_paper_db, statistic: max-abs, for_each: ibo_db}
    unit: dB
    expected: [1.13, 1.64]
    tolerance: 0.2
