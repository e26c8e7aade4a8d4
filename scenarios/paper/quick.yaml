# A coarse version of grid.yaml, for a first look.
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
    policy: [greedy, maxweight-pi, maxweight-li, maxweight-fi]
    background.rate: [0Hz, 100kHz]
    demands.0.rate: {from: 0Hz, to: 1MHz, points: 9}
    demands.1.rate: {from: 0Hz, to: 1MHz, points: 9}
  repeats: 2
  skipAbove: 35
