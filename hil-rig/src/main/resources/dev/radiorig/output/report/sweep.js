// The sweep's page. A point stands only for runs that differ in nothing but their seed, and a chart is
// drawn only if the sweep varied what it shows.

const SETTINGS_SHOWN = 40;
const FAILURES_SHOWN = 50;
const rows = JSON.parse(byId("data").textContent);
const runs = rows.filter((row) => row.verdict !== "skipped");
const passed = (row) => row.verdict === "pass";
const fileName = (path) => path.split(/[\\/]/).pop();
const namesAreShort = groupBy(runs, (row) => fileName(row.topology)).length === groupBy(runs, (row) => row.topology).length;
const network = (row) => (namesAreShort ? fileName(row.topology) : row.topology);
const family = (row) => row.topology.match(/^([a-z]+):[\d,x.]+$/)?.[1] ?? network(row);
// An algorithm that needs constructive interference is charted with the others, and its name says so.
const variant = (row) => {
  const notes = [row.options, row.program && "program", row.constructive && "constructive", row.beyondLabel && `with ${row.beyondLabel.replace(", ", " and ")}`].filter(Boolean);
  return row.algorithm + (notes.length ? ` (${notes.join(", ")})` : "");
};
const sources = (row) => (row.k === row.nodes ? "all sources" : count(row.k, "source"));
const radio = (row) => [row.radio, row.packets, row.goal, row.otherOptions].filter(Boolean).map((options) => `, ${options}`).join("");
const setting = (row) => `${network(row)}, ${sources(row)}${radio(row)}`;
const varies = (chosen, valueOf) => groupBy(chosen, valueOf).length > 1;

/** A radio from a file loses receptions by itself, and so may a scenario. */
const lossOf = (row) => (row.weakLinks || row.otherOptions?.includes("--scenario") ? "added loss" : "loss");
const isNoHardship = (words) => /^0% (added )?loss$/.test(words);
const whoAll = (row) => (row.goal?.includes("--among living") ? "all living nodes" : "all");

/** What a sweep can do to a labeled network. Rows of earlier releases have only the first. */
const HARDSHIPS = [
  { name: "loss", label: "chance that --loss takes a reception, %", of: (row) => 100 * row.loss, words: (row) => `${rounded(100 * row.loss)}% ${lossOf(row)}` },
  { name: "move", label: "standard deviation of each coordinate", of: (row) => row.move ?? 0, words: (row) => (row.move ? `moved by ${row.move}` : "") },
  { name: "burst", label: "rounds of a lost spell", of: (row) => row.burst ?? 1, words: (row) => (row.burst ? `bursts of ${row.burst}` : ""), log: true },
];
const hardship = (row, among = HARDSHIPS) => among.map(({ words }) => words(row)).filter(Boolean).join(", ");
/** The runs that have the least of each of some hardships. */
const mildest = (chosen, among) => among.reduce((left, { of }) => {
  const least = left.reduce((value, row) => Math.min(value, of(row)), Infinity);
  return left.filter((row) => of(row) === least);
}, chosen);

const BITS = { label: "label bits", of: (row) => row.labelBits, whole: true };
const ROUNDS = { label: "rounds until the run is over", of: (row) => row.rounds, log: true };
const NODES = { label: "nodes", of: (row) => row.nodes, log: true };
const SECONDS = { label: "seconds until the run is over", of: (row) => row.totalMicros / 1e6, log: true };
const ENERGY = { label: "millijoules of the average node", of: (row) => row.millijoules / row.nodes, log: true };
const COSTS = {
  "Seconds": SECONDS,
  "Seconds to deliver": { label: "seconds until all hold everything", of: (row) => row.deliveredMicros / 1e6, log: true },
  "Radio on": { label: "seconds at the average node", of: (row) => (row.txMicros + row.rxMicros) / row.nodes / 1e6, log: true },
  "Energy": ENERGY,
  "The node that spends most": { label: "millijoules of one node", of: (row) => row.mostMillijoules, log: true },
  "Rounds": ROUNDS,
  "Rounds to deliver": { label: "rounds until all hold everything", of: (row) => row.deliveredRound, log: true },
  "Label bits": BITS,
  "Transmissions": { label: "transmissions of all nodes together", of: (row) => row.transmissions, log: true },
  "The busiest node": { label: "transmissions of one node", of: (row) => row.busiest, log: true },
};
const fits = (row, ...axes) => axes.every((axis) => !axis.log || axis.of(row) > 0);

/** Charts with a point for each network, among the runs without loss that passed. */
const TRENDS = [
  {
    title: "kb: label bits against min(log k, log Δ)",
    claim: "k is the number of sources, and Δ the largest degree. By the paper, kb's bits grow at most in step with this, and on complete graphs no scheme does much better.",
    where: (row) => row.algorithm === "kb" && row.maxDegree > 0,
    x: { label: "min(log₂ k, log₂ Δ)", of: (row) => Math.log2(Math.min(row.k, row.maxDegree)) },
    y: BITS,
    series: family,
  },
  {
    title: "T_n: label bits against size",
    claim: "By the paper, two bits suffice for tn at every size, where the general scheme needs more and more.",
    where: (row) => family(row) === "tn" && row.k === row.nodes,
    x: NODES,
    y: BITS,
    series: variant,
  },
  {
    title: "Trees: label bits against log D(G)",
    claim: "D(G) is the fewest colours that leave a tree no symmetry. By the paper, gossip needs about log₂ D(G) bits, and gets by with a constant more.",
    where: (row) => row.algorithm.startsWith("gossip"),
    x: { label: "log₂ D(G)", of: (row) => Math.log2(row.distinguishingNumber) },
    y: BITS,
    series: (row) => `${variant(row)} on ${family(row)}`,
  },
];

function trendCard({ title, claim, where = () => true, x, y, series }, among) {
  const chosen = among.filter((row) => where(row) && fits(row, x, y));
  if (!varies(chosen, x.of)) return [];
  const pointsOf = (own) =>
    groupBy(own, (row) => `${variant(row)} on ${setting(row)}`).map(([name, same]) => ({ name, x: x.of(same[0]), ...medianAndRange(same.map(y.of)) }));
  const drawn = groupBy(chosen, (row) => series(row) + radio(row)).map(([label, own]) => ({ label, points: pointsOf(own) }));
  return [chartCard(title, claim, pointChart(title, x, y, drawn, false))];
}

function trendCards() {
  const lossless = runs.filter((row) => row.loss === 0 && !row.move && passed(row));
  const trend = (what, x) => ([name, own]) => trendCard({ title: `Rounds against ${what}: ${name}`, claim: "Runs without --loss or --move that passed.", x, y: ROUNDS, series: variant }, own);
  return [
    ...TRENDS.flatMap((chart) => trendCard(chart, lossless)),
    ...groupBy(lossless, (row) => `${family(row)}, ${sources(row)}`).flatMap(trend("size", NODES)),
    ...groupBy(lossless, network).flatMap(trend("the number of sources", { label: "sources", of: (row) => row.k, log: true })),
  ];
}

/** A point for each algorithm and loss, from the runs that passed. The legend has the pass rates. */
function timeAndEnergyCard(name, all) {
  const own = groupBy(all, (row) => row.loss).flatMap(([, same]) => mildest(same, HARDSHIPS));
  const losses = groupBy(own, (row) => row.loss).map(([loss]) => loss).sort((a, b) => a - b);
  const series = groupBy(own, variant).map(([label, same]) => {
    const byLoss = losses.map((loss) => same.filter((row) => row.loss === loss));
    const share = (seeds) => seeds.filter(passed).length / seeds.length;
    const points = byLoss.flatMap((seeds) => {
      const good = seeds.filter((row) => passed(row) && fits(row, SECONDS, ENERGY));
      if (!good.length) return [];
      const [x, y] = [SECONDS, ENERGY].map((axis) => medianAndRange(good.map(axis.of)).y);
      return [{ x, y, low: y, high: y, filled: share(seeds), name: `${label} at ${rounded(100 * seeds[0].loss)}% ${lossOf(seeds[0])}, ${rounded(x)} s, mJ` }];
    });
    return { label, points, key: `${label}: ${byLoss.map((seeds) => (seeds.length ? Math.floor(100 * share(seeds)) : "-")).join(", ")}%` };
  });
  if (!series.some((one) => one.points.length)) return [];
  const mildOnly = own.length < all.length ? " with the least --move and --burst" : "";
  const note = `Medians of the runs${mildOnly} that passed, by the model of the radio alone. The legend has the pass rates at ${losses.map((loss) => rounded(100 * loss)).join(", ")}% ${lossOf(own[0])}, and a shape is as full as its pass rate.`;
  return [chartCard("Time against energy", note, pointChart(`Time against energy: ${name}`, SECONDS, ENERGY, series, true))];
}

/** Charts that compare the algorithms on one network, with one number of sources and one radio. */
function settingCards(name, own) {
  const cards = timeAndEnergyCard(name, own);
  const against = (varied, title, note, label, estimate) => {
    const others = HARDSHIPS.filter((other) => other !== varied);
    const lines = groupBy(own, (row) => hardship(row, others)).filter(([, same]) => varies(same, varied.of));
    const pointsOf = (same) => groupBy(same, varied.of).map(([x, seeds]) => ({ x, ...estimate(seeds) })).sort((a, b) => a.x - b.x);
    for (const [fixed, chosen] of lines) {
      const series = groupBy(chosen, variant).map(([algorithm, same]) => ({ label: algorithm, points: pointsOf(same) }));
      const heading = `${title} against ${varied.name}${fixed && !isNoHardship(fixed) ? `, ${fixed}` : ""}`;
      cards.push(chartCard(heading, note, pointChart(`${heading}: ${name}`, { label: varied.label, log: varied.log }, { label }, series, true)));
    }
  };
  const passRate = (seeds) => {
    const estimate = wilson(seeds.filter(passed).length, seeds.length);
    // Where the seed changes nothing, the runs are one run, and no sample.
    const certain = seeds.length > 1 && seeds[0].loss === 0 && !seeds[0].move && !seeds[0].weakLinks && !seeds[0].beyondLabel?.includes("seed") &&
      !varies(seeds, (row) => (row.messageBytes && row.k === row.nodes && !row.otherOptions ? row.verdict : row.digest));
    return certain ? medianAndRange([estimate.y]) : estimate;
  };
  const confidence = "Whiskers are 95% confidence intervals (Wilson). Runs in which nothing is left to chance have none.";
  for (const varied of HARDSHIPS) {
    against(varied, "Pass rate", confidence, "runs that pass, %", passRate);
    against(varied, "Delivery", "Of the pairs of a node and a message that the goal counts: the median and the range over the seeds.", "delivered, %",
      (seeds) => medianAndRange(seeds.map((row) => 100 * row.deliveredShare)));
  }
  if (!varies(own, (row) => hardship(row)) && varies(own, (row) => row.seed) && !own.every(passed)) {
    const entries = groupBy(own, variant).map(([label, seeds]) => ({ label, ...passRate(seeds) }));
    cards.push(chartCard("Pass rate", confidence, dotChart(`Pass rate: ${name}`, { label: "runs that pass, %" }, entries)));
  }
  if (!varies(own, variant)) return cards;
  const easiest = mildest(own, HARDSHIPS);
  const note = `Runs ${isNoHardship(hardship(easiest[0])) ? `without ${lossOf(easiest[0])}` : `with ${hardship(easiest[0])}`} that passed: the median and the range over the seeds.`;
  for (const [title, cost] of Object.entries(COSTS)) {
    const entries = groupBy(easiest.filter((row) => passed(row) && fits(row, cost)), variant)
      .map(([label, seeds]) => ({ label, ...medianAndRange(seeds.map(cost.of)) }));
    const axis = { ...cost, label: cost.label.replace("until all", `until ${whoAll(own[0])}`) };
    if (entries.length) cards.push(chartCard(title, note, dotChart(`${title}: ${name}`, axis, entries)));
  }
  return cards;
}

function showFailures() {
  const failed = groupBy(runs.filter((row) => !passed(row)), (row) => `${variant(row)} on ${setting(row)}, ${hardship(row)}`);
  if (!failed.length) return;
  const headings = element("tr", "", ...["what", "failed", "this repeats the first"].map((heading) => element("th", "", heading)));
  const lines = failed.slice(0, FAILURES_SHOWN).map(([name, seeds]) => element("tr", "", ...[name, number(seeds.length), seeds[0].command].map(cell)));
  byId("failures").append(element("section", "card", element("h2", "", "Failed runs"),
    element("p", "muted", "sweep.csv has the command of every failed run."),
    element("table", "", headings, ...lines)));
}

const settings = groupBy(runs, setting).map(([name, own]) => [name, settingCards(name, own)]).filter(([, cards]) => cards.length);
// Whoever varies a hardship asks about that first.
const sections = settings.slice(0, SETTINGS_SHOWN)
  .toSpliced(varies(runs, (row) => hardship(row)) ? SETTINGS_SHOWN : 0, 0, ["Across networks", trendCards()])
  .filter(([, cards]) => cards.length);
byId("plots").append(...sections.flatMap(([name, cards]) => [element("h2", "", name), element("div", "plots", ...cards)]));
showFailures();
const verdicts = groupBy(rows, (row) => row.verdict).map(([verdict, same]) => `${number(same.length)} ${verdict}`);
byId("summary").textContent = `${count(rows.length, "run")} on virtual nodes${rows.some((row) => row.program) ? " and a program" : ""}: ${verdicts.join(", ")}. ` +
  (sections.length ? "A point stands for runs that differ only in their seed" : "Nothing varies that could be plotted") +
  (settings.length > SETTINGS_SHOWN ? `, and only the first ${SETTINGS_SHOWN} of ${settings.length} settings are shown` : "") + "; sweep.csv has each run.";
