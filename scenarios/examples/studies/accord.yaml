# How close does accord come to full information, on networks that it was not tuned on?
# Each repeat draws its own background pairs.
#
#   ebitnet sweep accord.yaml --capacity --out accord
step: 1us
seed: 101
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 4, columns: 6}
demands:
  - {pair: farthest, rate: 200kHz}
  - {pair: farthest, rate: 200kHz}
background: {pairs: 8, rate: 100kHz}
routing: {seed: 101}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-pi, maxweight-li, accord]
    network.generate:
      - {kind: grid, rows: 4, columns: 6}
      - {kind: holed-grid, rows: 6, columns: 6, probability: 0.25, seed: 101}
      - {kind: erdos-renyi, nodes: 25, probability: 0.125, seed: 101}
      - {kind: watts-strogatz, nodes: 25, neighbours: 4, probability: 0.2, seed: 101}
    staleness: [{delay: 0}, {delay: 10}, {perHop: 1}, {loss: 0.2}]
  repeats: 3
