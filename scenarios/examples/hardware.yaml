# yaml-language-server: $schema=../scenario.schema.json
# A chain with imperfect hardware: lossy fibre, swaps that fail, small memories and a link outage.
step: 1us
steps: 10000
policy: maxweight-fi
network:
  rate: 1MHz             # before attenuation
  attenuation: 0.2dB/km  # 15km of fibre halve a link's rate
  arrivals: bernoulli    # at most one ebit a step
  swapSuccess: 0.8
  lifetime: 20us
  buffer: 4              # ebits in each queue
  slots: 12              # qubits in each switch
  links:
    - {between: [A, B], length: 10km}
    - {between: [B, C], length: 15km, outages: [{from: 4000, until: 4200}]}
    - {between: [C, D], length: 5km}
  nodes:
    - {name: C, lifetime: 5us, slots: 6}  # a poorer memory than the rest
demands:
  - {pair: [A, D], rate: 100kHz}
