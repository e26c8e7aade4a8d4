# Pairs that compete on a grid, with the paper's hardware and fresh statuses.
steps: 120
seed: 3
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 3, columns: 4}
demands:
  - {pair: [r0c0, r2c3], rate: 400kHz}
  - {pair: [r0c3, r2c0], rate: 400kHz}
background: {pairs: 3, rate: 100kHz}
