// Estimates from a sweep's rows, each as { y, low, high }.

/** The share of successes, with Wilson's 95% confidence interval, which holds near 0 and 1 too. */
function wilson(successes, trials) {
  const z = 1.959964;
  const share = successes / trials;
  const middle = share + (z * z) / (2 * trials);
  const spread = z * Math.sqrt((share * (1 - share)) / trials + (z * z) / (4 * trials * trials));
  const scale = 100 / (1 + (z * z) / trials);
  return { y: 100 * share, low: Math.max(0, (middle - spread) * scale), high: Math.min(100, (middle + spread) * scale) };
}

/** The median, with the least and the greatest value. */
function medianAndRange(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return { y: (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2, low: sorted[0], high: sorted.at(-1) };
}

/** [key, items] pairs, in the order in which the keys first occur. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups];
}
