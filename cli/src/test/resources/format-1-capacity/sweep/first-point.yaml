format: 1
step: 1us
steps: 3000
warmup: 300
seed: 1
policy: greedy
network:
  rate: 1MHz
  lifetime: 10us
  arrivals: poisson
  swapSuccess: 1
  shortfall: keep
  buffer: inf
  slots: inf
  nodes:
    - {name: A}
    - {name: B}
    - {name: C}
  links:
    - [A, B]
    - [B, C]
demands:
  - pair: [A, C]
    rate: 0Hz
    routes:
      - [A, B, C]
staleness:
  delay: 0
  perHop: 0
  fibre: false
  jitter: 0
  loss: 0
  period: 1
  estimate: project
  ebitDelay: 0
  demandDelay: 0
  radius: inf
