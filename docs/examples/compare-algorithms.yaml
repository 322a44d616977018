# All algorithms that work on any network, side by side, without loss and with it:
#   rig sweep --plan docs/examples/compare-algorithms.yaml
format: 1
sweeps:
  - topologies: ["disk:50,8"]
    algorithms: [kb, kb-fast, tdma, round-robin, decay]
    loss: [0, 0.01, 0.05, 0.1, 0.3, 0.5]
    seeds: 40

  # The same network on a radio whose signals disturb twice as far as they can be heard.
  - topologies: ["disk:50,8"]
    algorithms: [kb, kb-fast, tdma, round-robin, decay]
    interferenceRange: 2
    seeds: 10
