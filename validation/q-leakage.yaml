title: What the allocators leak
study: allocation
users: 60
subcarriers: 240
subcarrier_spacing_hz: 75e3
method: fast
trials: 4
cell: {drops: 20}
metrics: [aclr]
allocators: [ref-e, dapa-fpda, global-select]
sweep:
  antennas: [64, 512]
expect:
  - claim: "In the paper's cell, dapa-fpda and global-select meet that ACLR (M=64 and 512, K=60, no guard band, 20 drops)"
    holds_if: {min: 45}
    measure: {column: aclr_db, where: {allocator: [dapa-fpda, global-select]}, for_each: [antennas, allocator]}
    unit: dB
    expected: [16.8, 20.3]
    tolerance: 1
  - claim: "The fixed back-off of 6 dB meets it"
    holds_if: {min: 45}
    measure: {column: aclr_db, where: {allocator: ref-e}, for_each: antennas}
    unit: dB
    expected: [34.7, 34.8]
    tolerance: 0.5
