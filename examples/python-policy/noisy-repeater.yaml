# A repeater whose links make ebits of fidelity 0.9, for purify_first.py.
step: 1us
steps: 2000
policy: greedy
network:
  rate: 1MHz
  lifetime: 50us
  fidelity: 0.9
  coherence: 2ms
  links: [[A, B], [B, C]]
demands:
  - {pair: [A, C], rate: saturated}
