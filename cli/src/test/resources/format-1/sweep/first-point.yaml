format: 1
step: 1us
steps: 40
warmup: 4
seed: 1
policy: maxweight-pi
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
    rate: 500kHz
    routes:
      - [A, B, C]
staleness:
  delay: 2
  perHop: 0
  fibre: false
  jitter: 0
  loss: 0
  period: 1
  estimate: project
  ebitDelay: 0
  demandDelay: 0
  radius: inf
