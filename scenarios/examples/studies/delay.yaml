# How much capacity does each policy lose as its information gets older?
#
#   ebitnet sweep delay.yaml --capacity --out delay
step: 1us
seed: 1
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 5, columns: 5}
demands:
  - {pair: [r0c0, r4c4], rate: 200kHz}
  - {pair: [r0c4, r4c0], rate: 200kHz}
background: {pairs: 8, rate: 100kHz}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-pi, maxweight-li, accord]
    staleness.delay: [0, 1, 2, 5, 10, 20]
  repeats: 5
