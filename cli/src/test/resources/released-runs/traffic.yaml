# Every kind of demand, with swaps that fail and statuses that are rare and short of reach.
steps: 300
seed: 7
network:
  rate: 1.5MHz
  lifetime: 8us
  swapSuccess: 0.9
  generate: {kind: dumbbell, leaves: 2, bridge: 2}
demands:
  - {pair: [a0, b0], rate: 200kHz, batch: 4}
  - {pair: [a1, b1], rate: 150kHz, bursts: {onSteps: 10, offSteps: 30}}
  - {pair: [a0, a1], arrivals: [[10, 3], [45, 8], [46, 1], [200, 12]]}
  - {pair: [b0, m2], rate: 100kHz}
staleness: {period: 3, radius: 2, ebitDelay: 1, demandDelay: 2}
