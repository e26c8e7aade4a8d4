# Which purification gives a chain of four links the most secret key, as the links get longer?
# The memories mostly dephase. With purify: 0 the protocol plays no part.
#
#   ebitnet sweep purification.yaml --out purification
step: 25us
duration: 4s
policy: swap-asap
network:
  generate: {kind: chain, nodes: 5}
  length: 10km
  attemptRate: 1MHz
  efficiency: 0.2
  attenuation: 0.2dB/km
  qubits: 4
  lifetime: inf
  errors: {x: 0.01, y: 0.005, z: 0.02}
  coherence: 2s
  dephasing: 200ms
demands:
  - {pair: farthest, rate: saturated}
staleness: {heralding: fibre}
sweep:
  axes:
    network.length: [10km, 20km, 30km, 40km, 50km]
    network.purification: [bbpssw, dejmps]
    network.purify: [0, 1, 2]
  repeats: 5
