// Cytoscape.js only draws. A seeded layout of our own looks the same every time, and is quick at 1,000 nodes.

/** Where to draw each node, as [x, y] with y growing upwards: real positions if most are known. */
function layOut(run) {
  const known = run.nodes.filter((node) => node.at).length;
  const spots = new Set(run.nodes.map(({ at }) => at && `${at.x} ${at.y} ${at.z}`)).size;
  const useReal = 2 * Math.min(known, spots) > run.nodes.length;
  return useReal ? realPositions(run) : stressLayout(run);
}

function hopsFrom(run, start) {
  const hops = new Int32Array(run.nodes.length).fill(-1);
  const queue = [start];
  hops[start] = 0;
  for (const node of queue) {
    for (const other of run.neighbours[node]) {
      if (hops[other] < 0) {
        hops[other] = hops[node] + 1;
        queue.push(other);
      }
    }
  }
  return hops;
}

/** Height is shown as a slant. A node without a position goes beside a neighbour that has one. */
function realPositions(run) {
  const points = run.nodes.map(({ at }) => at && [at.x + 0.25 * at.z, at.y + 0.16 * at.z]);
  const queue = [...points.keys()].filter((node) => points[node]);
  const step = Math.max(...extent(points.filter(Boolean)).size) / 25;
  for (const node of queue) {
    for (const other of run.neighbours[node].filter((neighbour) => !points[neighbour])) {
      const angle = other * 2.4;
      points[other] = [points[node][0] + step * Math.cos(angle), points[node][1] + step * Math.sin(angle)];
      queue.push(other);
    }
  }
  return points;
}

/**
 * Moves pairs of nodes towards their distance in hops, with a shrinking step (stress minimisation by
 * stochastic gradient descent). It is seeded, so a network always looks the same.
 */
function stressLayout(run) {
  const n = run.nodes.length;
  const hops = run.nodes.map((_, node) => hopsFrom(run, node));
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const [xs, ys] = [0, 1].map(() => Float64Array.from({ length: n }, random));
  const passes = n > 500 ? 12 : 40;
  const largestStep = Math.max(1, ...hops[0]) ** 2 * 4;
  for (let pass = 0; pass < passes; pass++) {
    const step = largestStep * (0.05 / largestStep) ** (pass / (passes - 1));
    for (let pair = 0; pair < Math.max(2000, (n * n) / 2); pair++) {
      const a = Math.floor(random() * n);
      const b = Math.floor(random() * n);
      const wanted = hops[a][b];
      if (wanted <= 0) continue;
      const dx = xs[a] - xs[b];
      const dy = ys[a] - ys[b];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const pull = (Math.min(1, step / (wanted * wanted)) * (distance - wanted)) / (2 * distance);
      xs[a] -= pull * dx;
      ys[a] -= pull * dy;
      xs[b] += pull * dx;
      ys[b] += pull * dy;
    }
  }
  // The two ends of a long path are put left and right, since screens are wide.
  const farthest = (node) => hops[node].indexOf(Math.max(...hops[node]));
  const [left, right] = [farthest(0), farthest(farthest(0))];
  const turn = -Math.atan2(ys[right] - ys[left], xs[right] - xs[left]);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return run.nodes.map((_, i) => [xs[i] * cos - ys[i] * sin, xs[i] * sin + ys[i] * cos]);
}

function extent(points) {
  const low = [0, 1].map((axis) => Math.min(...points.map((point) => point[axis])));
  const size = [0, 1].map((axis) => Math.max(...points.map((point) => point[axis])) - low[axis]);
  return { low, size };
}
