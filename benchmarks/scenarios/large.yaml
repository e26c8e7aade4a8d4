# 196 nodes with the paper's hardware, where every switch hears every other after a delay of its own.
step: 1us
steps: 1000
policy: maxweight-li
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 14, columns: 14}
demands:
  - {pair: [r0c0, r5c5], rate: 100kHz}
background: {pairs: 40, rate: 40kHz}
staleness: {delay: 5, perHop: 1}
