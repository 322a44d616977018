/** The drawing of the network in one round, with Cytoscape.js. */
class NetworkView {
  constructor(run, container, onSelect) {
    this.run = run;
    const { positions, size } = NetworkView.fit(layOut(run), container);
    this.cy = cytoscape({
      container,
      layout: { name: "preset", padding: 16 },
      maxZoom: 12,
      minZoom: 0.2,
      autounselectify: true,
      textureOnViewport: run.links.length > 3000,
      style: NetworkView.style(size, run.links.length),
      elements: [
        ...run.nodes.map((_, i) => ({ data: { id: `n${i}`, index: i, share: 0, caption: "", names: 0 }, position: positions[i] })),
        ...run.links.map(([a, b]) => ({ data: { id: `l${a}-${b}`, source: `n${a}`, target: `n${b}` } })),
      ],
    });
    this.nodes = run.nodes.map((_, i) => this.cy.getElementById(`n${i}`));
    this.shownClasses = new Map();
    this.cy.on("tap", "node", (event) => onSelect(event.target.data("index")));
    // Names appear once the nodes are drawn large enough to leave room for them.
    const showNames = () => {
      const legible = size * this.cy.zoom() >= 15;
      if (legible !== this.legible) this.cy.nodes().data("names", legible ? 1 : 0);
      this.legible = legible;
    };
    this.cy.on("zoom", showNames);
    showNames();
  }

  /** Scales points to the container, and picks a node size from how close they then are. */
  static fit(points, container) {
    const { low, size } = extent(points);
    const room = [container.clientWidth - 90, container.clientHeight - 90];
    const scale = Math.min(room[0] / (size[0] || 1e-9), room[1] / (size[1] || 1e-9), 1e9);
    const positions = points.map(([x, y]) => ({ x: (x - low[0]) * scale, y: (low[1] - y) * scale }));
    const gaps = positions
      .map((a) => positions.reduce((gap, b) => Math.min(gap, Math.hypot(a.x - b.x, a.y - b.y) || gap), 100))
      .sort((a, b) => a - b);
    const nodeSize = Math.max(7, Math.min(34, 0.5 * gaps[gaps.length >> 1]));
    if (positions.length <= 400) NetworkView.nudgeApart(positions, 1.45 * nodeSize);
    return { positions, size: nodeSize };
  }

  /** Moves nodes that would hide each other just far enough that both can be seen. */
  static nudgeApart(positions, least) {
    for (let pass = 0; pass < 20; pass++) {
      positions.forEach((a, i) => {
        for (const b of positions.slice(0, i)) {
          const distance = Math.hypot(a.x - b.x, a.y - b.y);
          if (distance >= least) continue;
          const angle = distance ? Math.atan2(a.y - b.y, a.x - b.x) : i;
          const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map((part) => (part * (least - distance)) / 2);
          Object.assign(a, { x: a.x + dx, y: a.y + dy });
          Object.assign(b, { x: b.x - dx, y: b.y - dy });
        }
      });
    }
  }

  static style(size, linkCount) {
    const thin = Math.max(1, size / 16);
    const thick = Math.max(1.6, size / 7);
    const halo = (name, opacity) => ({
      "border-color": colour(name),
      "border-width": thick,
      "underlay-color": colour(name),
      "underlay-opacity": opacity,
      "underlay-padding": size * 0.36,
      "underlay-shape": "ellipse",
      "z-index": 2,
    });
    const rules = {
      node: {
        width: size,
        height: size,
        "background-color": "#fff",
        "border-color": "#8793a0",
        "border-width": thin,
        "pie-size": "78%",
        "pie-1-background-color": colour("held"),
        "pie-1-background-size": "data(share)",
        label: "data(caption)",
        color: colour("muted"),
        "font-size": size < 13 ? size * 0.55 : Math.min(13, size * 0.45 + 3),
        "text-opacity": "data(names)",
        "text-valign": "bottom",
        "text-margin-y": 2,
        "text-outline-color": "#fff",
        "text-outline-width": size / 14,
      },
      // A short name goes to one side, where it hides no link of a grid.
      "node[?short]": { "text-halign": "right", "text-margin-x": -size / 12, "text-margin-y": -size / 12 },
      edge: { width: thin, "line-color": linkCount > 3000 ? "#e3e7ec" : "#cdd4dc", "curve-style": "straight" },
      "edge[change = 'none']": { "line-color": "#fff", "line-opacity": 0 },
      "edge[change = 'gained']": { width: 2 * thin, "line-color": colour("held") },
      "edge[change = 'lost']": { width: 2 * thin, "line-color": colour("muted"), "line-style": "dotted" },
      "edge.rx, edge.fault": { "line-opacity": 1 },
      "node.coordinator": { "border-style": "double", "border-width": thick * 1.4, "border-color": colour("ink") },
      "node.device": {
        shape: "round-rectangle",
        width: size * 1.2,
        height: size * 1.2,
        "border-color": colour("ink"),
        "border-width": thick * 0.8,
        color: colour("ink"),
        "font-weight": "bold",
        "text-opacity": 1,
        "font-size": Math.min(13, size * 0.45 + 6),
        "z-index": 1,
      },
      "node.stopped": { opacity: 0.45 },
      "node.rx": halo("rx", 0),
      "node.tx": { ...halo("tx", 0.4), "background-color": colour("tx") },
      "node.collision": halo("collision", 0.33),
      "node.fault": { ...halo("fault", 0.3), "border-style": "dashed", opacity: 1 },
      "node.selected": {
        color: "#fff",
        "font-size": Math.min(13, size * 0.45 + 6),
        "text-opacity": 1,
        "text-outline-width": 0,
        "text-margin-y": 4,
        "text-background-color": colour("ink"),
        "text-background-opacity": 1,
        "text-background-padding": 2,
        "text-background-shape": "round-rectangle",
        "z-index": 3,
      },
      "edge.rx": { width: thick * 0.8, "line-color": colour("rx"), "z-index": 1 },
      "edge.collision": { width: thick * 0.8, "line-color": colour("collision"), "z-index": 1 },
      "edge.fault": { width: thick, "line-color": colour("fault"), "line-style": "dashed", "z-index": 2 },
      "edge.interference": {
        width: thick * 0.6,
        "line-color": colour("fault"),
        "line-style": "dotted",
        "curve-style": "unbundled-bezier",
        "target-arrow-shape": "vee",
        "target-arrow-color": colour("fault"),
        "z-index": 2,
      },
    };
    for (const [direction, end] of [["up", "target"], ["down", "source"]]) {
      for (const kind of ["rx", "collision"]) {
        rules[`edge.${kind}.${direction}`] = {
          [`${end}-arrow-shape`]: "triangle",
          [`${end}-arrow-color`]: colour(kind),
          "arrow-scale": Math.min(1.1, size / 24),
        };
      }
    }
    return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
  }

  /** The classes that each element needs in a round, by its id. */
  classesIn(round, selected) {
    const { run } = this;
    const classes = new Map();
    const add = (id, name) => classes.set(id, `${classes.get(id) ?? ""} ${name}`);
    const signal = (from, to, kind) => add(this.edgeBetween(from, to).id(), `${kind} ${from < to ? "up" : "down"}`);
    run.nodes.forEach((_, node) => {
      if (run.device(node)) add(`n${node}`, "device");
      if (node === run.setup.coordinator) add(`n${node}`, "coordinator");
      if (node === selected) add(`n${node}`, "selected");
      if ((run.end(node)?.stoppedRound ?? Infinity) < round) add(`n${node}`, "stopped");
    });
    for (const divergence of run.result?.divergences ?? []) {
      if (divergence.round === round) add(`n${run.indexOf(divergence.node)}`, "fault");
    }
    const played = run.at(round);
    played?.transmitters.forEach((node) => add(`n${node}`, "tx"));
    played?.listeners.forEach((node, i) => {
      add(`n${node}`, "rx");
      signal(played.senders[i], node, "rx");
    });
    const transmitting = new Set(played?.transmitters);
    played?.collisions.forEach((node) => {
      add(`n${node}`, "collision");
      run.neighbours[node].filter((other) => transmitting.has(other)).forEach((other) => signal(other, node, "collision"));
    });
    Run.troubles(played).forEach(({ node, sender }) => {
      add(`n${node}`, "fault");
      if (sender >= 0) signal(sender, node, "fault");
    });
    return classes;
  }

  /** Touches only what differs from the round shown before, which keeps large networks quick. */
  show(round, selected) {
    const { run } = this;
    const classes = this.classesIn(round, selected);
    const held = run.heldAfter(round);
    this.cy.batch(() => {
      for (const id of new Set([...this.shownClasses.keys(), ...classes.keys()])) {
        if (classes.get(id) !== this.shownClasses.get(id)) this.cy.getElementById(id).classes(classes.get(id) ?? "");
      }
      this.nodes.forEach((node, i) => {
        const fraction = Math.min(1, held[i] / run.setup.sourceCount);
        // A sliver shows any message at all, and a gap any that is missing.
        const share = fraction % 1 === 0 ? 100 * fraction : Math.round(4 + 90 * fraction);
        const name = run.name(i);
        const caption = (name.length > 16 ? `${name.slice(0, 7)}…${name.slice(-7)}` : name) + (run.device(i) && run.device(i) !== name ? ` · ${run.device(i)}` : "");
        if (node.data("share") !== share || node.data("caption") !== caption) node.data({ share, caption, short: caption.length <= 4 });
      });
    });
    this.shownClasses = classes;
    this.showInterference(round, selected);
    this.showChanges();
  }

  /** Marks the links that the labels' plan did not have, and adds those that only it had. */
  showChanges() {
    const { change: planned, onTheAir } = this.run.result ?? {};
    const gained = [...(planned?.gained ?? []), ...(onTheAir?.unplanned ?? []).map(({ from, to }) => [from, to])];
    const lost = planned?.lost ?? [];
    if (this.showsChanges || gained.length + lost.length === 0) return;
    this.showsChanges = true;
    for (const [change, links] of [["gained", gained], ["lost", lost]]) {
      links.forEach((names) => this.edgeBetween(...names.map((name) => this.run.indexOf(name))).data("change", change));
    }
  }

  /** A pair that the topology does not link gets its edge when it first needs one. */
  edgeBetween(a, b) {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    const known = this.cy.getElementById(`l${low}-${high}`);
    return known.length ? known : this.cy.add({ data: { id: `l${low}-${high}`, source: `n${low}`, target: `n${high}`, change: "none" } });
  }

  /** Interference follows no link, and all of a round's would hide the network, so only the selected node's is drawn. */
  showInterference(round, selected) {
    this.cy.remove("edge.interference");
    const edges = Run.troubles(this.run.at(round))
      .filter(({ node, interferer }) => interferer !== undefined && [node, interferer].includes(selected))
      .map(({ node, interferer }) => ({ classes: "interference", data: { source: `n${interferer}`, target: `n${node}` } }));
    this.cy.add(edges);
  }
}
