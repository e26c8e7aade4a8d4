# A classical channel that delays, reorders and loses statuses, and has outages.
steps: 250
seed: 11
network:
  rate: 1MHz
  lifetime: 15us
  slots: 12
  generate: {kind: ring, nodes: 7}
demands:
  - {pair: [n0, n3], rate: 300kHz}
  - {pair: [n2, n5], rate: 250kHz, batch: 2}
routing: {routes: 2, dropProbability: 1}
staleness:
  delay: 1
  perHop: 1
  jitter: 3
  loss: 0.2
  outages:
    - {switch: n1, from: 60, until: 100}
    - {controller: true, from: 150, until: 170}
