// The sweep's plots, with uPlot. A plot is drawn only if the sweep varied what its x axis shows.

const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2530", "#7b3fc4", "#8793a0"];
const rows = JSON.parse(byId("data").textContent);
const runs = rows.filter((row) => row.verdict !== "skipped");
const family = (row) => row.topology.match(/^([a-z]+):/)?.[1] ?? "file";
const lossless = (row) => row.loss === 0 && row.verdict === "pass";

const PLOTS = [
  {
    title: "kb: label bits against min(log k, log Δ)",
    claim: "The paper's bound is linear in this, and tight on complete graphs.",
    where: (row) => row.algorithm === "kb" && row.maxDegree > 0,
    x: ["min(log₂ k, log₂ Δ)", (row) => Math.log2(Math.min(row.k, row.maxDegree))],
    y: ["label bits", (row) => row.labelBits],
    series: family,
  },
  {
    title: "T_n: label bits against size",
    claim: "Two bits suffice at every size, where the general scheme needs more and more.",
    where: (row) => family(row) === "tn" && row.k === row.nodes,
    x: ["nodes", (row) => row.nodes, "log"],
    y: ["label bits", (row) => row.labelBits],
  },
  {
    title: "Trees: label bits against log D(G)",
    claim: "Gossip on a tree needs about log₂ D(G) bits, and gets by with a constant more.",
    where: (row) => row.algorithm.startsWith("gossip"),
    x: ["log₂ D(G)", (row) => Math.log2(row.distinguishingNumber)],
    y: ["label bits", (row) => row.labelBits],
    series: family,
  },
  {
    title: "Rounds against size",
    claim: "Runs without loss that passed.",
    where: (row) => lossless(row) && row.rounds > 0,
    x: ["nodes", (row) => row.nodes, "log"],
    y: ["rounds", (row) => row.rounds, "log"],
  },
  {
    title: "Rounds against the number of sources",
    claim: "Runs without loss that passed, with fewer sources than nodes.",
    where: (row) => lossless(row) && row.rounds > 0 && row.k < row.nodes,
    x: ["k", (row) => row.k, "log"],
    y: ["rounds", (row) => row.rounds, "log"],
  },
  {
    title: "Delivery against loss",
    claim: "The share of pairs of a node and a message that were delivered.",
    where: () => true,
    x: ["probability of losing a reception", (row) => row.loss],
    y: ["delivered, %", (row) => 100 * row.deliveredShare],
  },
];

const strokes = new Map();

/** A series has the same colour in every plot. */
function strokeOf(label) {
  if (!strokes.has(label)) strokes.set(label, PALETTE[strokes.size % PALETTE.length]);
  return strokes.get(label);
}

/** For each series, the mean y at each of the xs. */
function means(chosen, xs, { x, y, series = (row) => row.algorithm }) {
  const groups = new Map();
  for (const row of chosen) {
    if (!groups.has(series(row))) groups.set(series(row), xs.map(() => []));
    groups.get(series(row))[xs.indexOf(x[1](row))].push(y[1](row));
  }
  const mean = (values) => (values.length ? values.reduce((a, b) => a + b) / values.length : null);
  return [...groups].map(([label, samples]) => ({ label, values: samples.map(mean) }));
}

function drawPlot(plot) {
  const chosen = runs.filter(plot.where);
  const xs = [...new Set(chosen.map(plot.x[1]))].sort((a, b) => a - b);
  if (xs.length < 2) return;
  const card = element("section", "card", element("h2", "", plot.title), element("p", "muted", plot.claim));
  byId("plots").append(card);
  const series = means(chosen, xs, plot);
  const scale = (axis, fromZero) =>
    axis[2] ? { time: false, distr: 3 } : { time: false, range: (_, low, high) => [fromZero ? 0 : low - (high - low) / 30, high + (high - low || 1) / 30 + (fromZero ? 1 : 0)] };
  const axis = (label) => ({ label, size: 50, labelSize: 20, labelFont: "12px sans-serif", stroke: colour("muted"), grid: { stroke: "#edf1f5", width: 1 } });
  const options = {
    width: card.clientWidth - 30,
    height: 290,
    legend: { live: false },
    scales: { x: scale(plot.x, false), y: scale(plot.y, true) },
    axes: [{ ...axis(plot.x[0]), size: 30 }, { ...axis(plot.y[0]), size: plot.y[2] ? 70 : 40 }],
    // Earlier series are larger, so that points which coincide stay visible.
    series: [{}, ...series.map(({ label }, i) => {
      const stroke = strokeOf(label);
      return { label, stroke, paths: () => null, points: { show: true, size: Math.max(5, 13 - 2 * i), fill: stroke } };
    })],
  };
  new uPlot(options, [xs, ...series.map(({ values }) => values)], card);
}

const verdicts = [...new Set(rows.map((row) => row.verdict))].map((verdict) => `${number(rows.filter((row) => row.verdict === verdict).length)} ${verdict}`);
PLOTS.forEach(drawPlot);
byId("summary").textContent = `${count(rows.length, "run")} on virtual nodes: ${verdicts.join(", ")}. ` +
  (byId("plots").children.length ? "A point is the mean of the runs that share it; sweep.csv has each run." : "Nothing varies that could be plotted; sweep.csv has each run.");
