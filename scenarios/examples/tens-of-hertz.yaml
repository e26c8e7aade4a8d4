# yaml-language-server: $schema=../scenario.schema.json
# A repeater with one slow qubit for each link, run flat out to measure its rate and fidelity.
#
# Humphreys et al. (arXiv:1712.07567) entangled two diamond spin qubits, 2m apart, at up to 39Hz,
# and the pair decohered at 5Hz. Those two figures are used here. All the others are made up,
# and so is the distance. Try --set network.cutoff=20ms: fewer ebits, but better ones.
step: 250us                # light crosses a link in one step
duration: 20s
policy: swap-asap
network:
  rate: 39Hz               # while the link's qubits are free
  coherence: 400ms         # for one qubit, so that a pair of them fades at 5Hz
  lifetime: inf            # no qubit is lost outright
  qubits: 1                # at each end of each link
  fidelity: 0.97           # of a new ebit
  swapNoise: 0.01
  cutoff: 50ms             # older ebits are discarded
  length: 50km
  links: [[West, Repeater], [Repeater, East]]
demands:
  - {pair: [West, East], rate: saturated}
staleness: {heralding: fibre}
