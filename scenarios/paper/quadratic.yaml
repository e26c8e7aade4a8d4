# The paper's comparison of each Max-Weight policy with its quadratic counterpart, on the grid.
step: 1us
steps: 1000
warmup: 100
seed: 1
policy: maxweight-fi
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 5, columns: 5}
demands:
  - {pair: [r0c0, r4c4], rate: 200kHz}
  - {pair: [r0c4, r4c0], rate: 200kHz}
background: {pairs: 8, rate: 100kHz}
routing: {routes: 2, dropProbability: 0.2}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-li, maxweight-pi, quadratic-fi, quadratic-li, quadratic-pi]
    demands.0.rate: {from: 0Hz, to: 1MHz, points: 17}
    demands.1.rate: {from: 0Hz, to: 1MHz, points: 17}
  repeats: 10
  skipAbove: 35
