# One route with one qubit a link, on which the baselines have nothing to choose.
step: 100us
steps: 600
network: {generate: {kind: chain, nodes: 6}, rate: 3kHz, qubits: 1, lifetime: inf, swapSuccess: 0.9, coherence: 50ms}
demands: [{pair: farthest, rate: saturated}]
staleness: {heralding: 2}
