# The paper's stability regions on a 6x6 grid that lost each node with probability 0.25.
# The paper does not list its draw of the graph, so this is another draw.
# The graph and the main pairs are the same in every repeat; each draws its own background pairs.
step: 1us
steps: 1000
warmup: 100
seed: 1
policy: maxweight-fi
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: holed-grid, rows: 6, columns: 6, probability: 0.25, seed: 1}
demands:
  - {pair: farthest, rate: 200kHz}
  - {pair: farthest, rate: 200kHz}
background: {pairs: 8, rate: 100kHz}
routing: {routes: 2, dropProbability: 0.2}
sweep:
  axes:
    policy: [greedy, maxweight-pi, maxweight-li, maxweight-fi]
    background.rate: [0Hz, 100kHz, 200kHz, 300kHz]
    demands.0.rate: {from: 0Hz, to: 1MHz, points: 17}
    demands.1.rate: {from: 0Hz, to: 1MHz, points: 17}
  repeats: 10
  skipAbove: 35
