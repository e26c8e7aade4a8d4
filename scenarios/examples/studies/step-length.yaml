# Light takes 2 µs over each link. A longer step makes a status fewer steps old, but more ebits
# are lost between one decision and the next. Which length gives most capacity?
# Longer steps would flatter the result, since an ebit is never lost in the step that makes it.
#
#   ebitnet sweep step-length.yaml --capacity --out step-length
step: 1us
seed: 1
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 5, columns: 5}
  length: 400m
demands:
  - {pair: [r0c0, r4c4], rate: 200kHz}
  - {pair: [r0c4, r4c0], rate: 200kHz}
background: {pairs: 8, rate: 100kHz}
staleness: {fibre: true}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-pi, maxweight-li]
    step: [0.25us, 0.5us, 1us, 2us]
  repeats: 5
