# The centre of the chain is n4, and the only pair is at one end.
step: 1us
policy: maxweight-fi
network: {rate: 1MHz, lifetime: 10us, generate: {kind: chain, nodes: 9}}
demands: [{pair: [n0, n2], rate: 200kHz}]
