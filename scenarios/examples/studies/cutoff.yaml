# Which cut-off gives one repeater its best secret-key rate? A short one throws ebits away before
# their partners come, and a long one swaps ebits that have decayed.
#
#   ebitnet sweep cutoff.yaml --out cutoff
step: 1ms
duration: 400s
policy: greedy
network:
  links: [[Alice, Repeater], [Repeater, Bob]]
  rate: 20Hz
  qubits: 1
  lifetime: inf
  fidelity: 0.98
  coherence: 500ms
demands:
  - {pair: [Alice, Bob], rate: saturated}
sweep:
  axes:
    network.cutoff: [5ms, 10ms, 20ms, 30ms, 40ms, 50ms, 60ms, 80ms, 100ms, 150ms, 200ms, 300ms]
  repeats: 10
