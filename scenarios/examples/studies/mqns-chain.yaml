# The chains on which docs/other-simulators.md sets ebitnet beside MQNS. A link is 25 km long, and
# there makes an attempt every 125 µs, which succeeds with probability 0.129. That is too coarse a
# step for the key rate of five nodes, so here it is cut in four. --set step=125us gives MQNS's own.
step: 31.25us
duration: 10s
policy: swap-asap
network:
  generate: {kind: chain, nodes: 3}
  rate: 1030.28Hz
  qubits: 1
  reset: 125us
  swapSuccess: 0.5
  fidelity: 0.99
  coherence: 100ms
  lifetime: inf
demands:
  - {pair: farthest, rate: saturated}
staleness: {heralding: 125us}
sweep:
  axes:
    network.generate.nodes: [3, 5]
    policy: [swap-asap, nested]
    network.reset: [125us, 250us]
  repeats: 10
