# The chains on which docs/other-simulators.md sets ebitnet beside MQNS. A link is 25 km long, and
# makes one attempt a step, which succeeds with probability 0.129. The step is thus fixed by the
# comparison, though on five nodes it is coarse enough to raise a warning.
step: 125us
duration: 10s
policy: swap-asap
network:
  generate: {kind: chain, nodes: 3}
  rate: 1030.28Hz
  qubits: 1
  reset: 1
  swapSuccess: 0.5
  fidelity: 0.99
  coherence: 100ms
  lifetime: inf
demands:
  - {pair: farthest, rate: saturated}
staleness: {heralding: 1}
sweep:
  axes:
    network.generate.nodes: [3, 5]
    policy: [swap-asap, nested]
    network.reset: [1, 2]
  repeats: 10
