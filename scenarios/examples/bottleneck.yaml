# Two pairs ask for 75 Hz each across a 50 km link that makes only 100 Hz. The run names that link.
step: 1ms
duration: 5s
policy: maxweight-fi
network:
  rate: 1kHz
  attenuation: 0.2dB/km
  lifetime: 100ms
  links:
    - {between: [Delft, DenHaag], length: 20km}
    - {between: [DenHaag, Leiden], length: 20km}
    - {between: [Leiden, Amsterdam], length: 50km}
    - {between: [Amsterdam, Utrecht], length: 20km}
demands:
  - {pair: [Delft, Utrecht], rate: 75Hz}
  - {pair: [DenHaag, Amsterdam], rate: 75Hz}
