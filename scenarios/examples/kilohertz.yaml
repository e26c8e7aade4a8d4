# yaml-language-server: $schema=../scenario.schema.json
# A made-up metro ring whose links make a few thousand ebits a second. Each link's rate follows
# from how its qubits attempt, and news of an ebit travels no faster than light in the fibre.
# 'ebitnet inspect' shows the rates. Try --set network.qubits=4, or --policy maxweight-li.
step: 25us                 # light crosses 5km of fibre in a step
duration: 1s
policy: swap-asap
network:
  attemptRate: 100kHz      # for each qubit, were there no wait for the herald
  efficiency: 0.05         # the share of attempts that succeed, before the fibre's loss
  attenuation: 0.2dB/km
  qubits: 16               # at each end of each link
  fidelity: 0.98           # of a new ebit
  coherence: 100ms         # how fast a stored qubit's quality fades
  lifetime: inf            # no qubit is lost outright
  cutoff: 5ms              # older ebits are discarded
  swapSuccess: 0.5
  links:
    - {between: [Harbour, Centre], length: 10km}
    - {between: [Centre, Campus], length: 15km}
    - {between: [Campus, Airport], length: 20km}
    - {between: [Airport, Hospital], length: 20km}
    - {between: [Hospital, Harbour], length: 15km}
demands:
  - {pair: [Harbour, Campus], rate: 1kHz, minFidelity: 0.9}
  - {pair: [Campus, Hospital], rate: 500Hz, minFidelity: 0.9}
routing: {by: rate, routes: 1}
staleness: {heralding: fibre}
