# Where should the controller sit, if every hop delays a message by a step?
# The nodes run from the centre of the grid to a corner.
#
#   ebitnet sweep controller-placement.yaml --capacity --out controller-placement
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
staleness: {perHop: 1}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-pi]
    controller.at: [r2c2, r1c2, r1c1, r0c2, r0c1, r0c0]
  repeats: 5
