# yaml-language-server: $schema=../scenario.schema.json
# A 5 x 5 grid with the paper's hardware. Two pairs talk across the diagonals while eight random
# pairs add background load. Try --policy greedy, or --set demands.0.rate=900kHz.
step: 1us
steps: 1000
warmup: 100
seed: 1
policy: maxweight-li
network:
  rate: 1MHz      # ebits that each link makes
  lifetime: 10us  # mean life of a stored qubit
  generate: {kind: grid, rows: 5, columns: 5}  # nodes r0c0 to r4c4
demands:
  - {pair: [r0c0, r4c4], rate: 100kHz}
  - {pair: [r0c4, r4c0], rate: 100kHz}
background: {pairs: 8, rate: 50kHz}
