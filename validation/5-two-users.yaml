title: Two users
study: allocation
trials: 0
antennas: 64
allocators: [ref-e, dapa-fpda]
sweep:
  path_loss_db.1: [60, 100, 130, 150]
  path_loss_db.2: [60, 100, 130, 150]
expect:
  - claim: "Two users, both far: more than 2 times ref-e's sum rate"
    holds_if: {min: 2}
    measure:
      {table: summary, column: gain_over_ref_e, where: {allocator: dapa-fpda, path_loss_db.1: 150, path_loss_db.2: 150}}
    unit: times
    expected: 2.21
    tolerance: 0.01
  - claim: "Two users at 60 and 150 dB: about 80% more than ref-e"
    holds_if: {min: 1.72, max: 1.88}
    measure:
      {table: summary, column: gain_over_ref_e, where: {allocator: dapa-fpda, path_loss_db.1: 60, path_loss_db.2: 150}}
    unit: times
    expected: 1.835
    tolerance: 0.002
  - claim: Two users below 130 dB get equal shares
    holds_if: {max: 0.55}
    measure:
      column: max_share
      statistic: max
      where: {allocator: dapa-fpda, path_loss_db.1: [60, 100, 130], path_loss_db.2: [60, 100, 130]}
    unit: as the larger share
    expected: 0.51
    tolerance: 0.01
