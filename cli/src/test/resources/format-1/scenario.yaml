# Stored with format 1. Never edit this folder: later formats get folders of their own.
steps: 40
policy: maxweight-pi
network: {rate: 1MHz, lifetime: 10us, links: [[A, B], [B, C]]}
demands: [{pair: [A, C], rate: 500kHz}]
staleness: {delay: 2}
sweep:
  axes:
    demands.0.rate: [500kHz, 4MHz, 5MHz]
  repeats: 2
  skipAbove: 35
