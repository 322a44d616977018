# The paper's three claims about label length, as measurements:
#   rig sweep --plan docs/examples/paper-claims.yaml
format: 1
sweeps:
  # O(min(log k, log Δ)) bits serve any graph.
  - topologies: ["complete:16", "complete:128", "star:256", "grid:16x16", "disk:300,8", "disk:300,30"]
    algorithms: [kb]
    k: [1, 2, 4, 8, 16, 32, 64, all]

  # Two bits serve T_n at every size.
  - topologies: ["tn:3", "tn:5", "tn:8", "tn:12", "tn:20", "tn:32", "tn:50"]
    algorithms: [tn, gossip, kb]

  # O(log D(G)) bits serve gossip on any tree. A star with L leaves has D = L.
  - topologies: ["path:64", "tree:100,1", "tree:300,2", "tree:1000,3",
                 "star:4", "star:6", "star:9", "star:17", "star:33", "star:65", "star:129", "star:257"]
    algorithms: [gossip]
