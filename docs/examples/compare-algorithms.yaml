# The algorithms for general networks on an 802.15.4 radio, without loss and with it. glossy and
# rlnc are in the example plug-in, which docs/sweeps.md builds:
#   rig sweep --plan docs/examples/compare-algorithms.yaml --plugin runs/baselines.jar
format: 1
sweeps:
  - topologies: ["disk:50,8"]
    algorithms: [kb, kb-fast, tdma, decay, piecemeal, rlnc]
    phy: 802.15.4
    messageBytes: 16
    fragment: true
    loss: [0, 0.1, 0.3]
    seeds: 40

  # glossy needs equal packets to count as one signal. More repeats survive more loss.
  - topologies: ["disk:50,8"]
    algorithms: [glossy]
    options: {repeats: [3, 9]}
    constructiveInterference: true
    phy: 802.15.4
    messageBytes: 16
    fragment: true
    loss: [0, 0.1, 0.3]
    seeds: 40
