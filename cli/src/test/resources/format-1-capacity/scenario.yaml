# Stored with format 1 by `ebitnet sweep --capacity --halvings 3`. Never edit this folder.
policy: greedy
network: {rate: 1MHz, lifetime: 10us, links: [[A, B], [B, C]]}
demands: [{pair: [A, C], rate: 500kHz}]
sweep:
  axes:
    network.rate: [1MHz, 500kHz, 1Hz]
