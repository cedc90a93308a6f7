/** @typedef {{ traits: Record<string, string>, isMissed: boolean }} Outcome */

/** Fewer misses than this are no group. */
const SMALLEST_GROUP = 3;

/** @type {(outcome: Outcome) => string[]} Each trait, and each pair of traits. */
function marksOf({ traits }) {
  const single = Object.entries(traits).map(([name, value]) => `${name} ${value}`);
  return [
    ...single,
    ...single.flatMap((first, i) => single.slice(i + 1).map((second) => `${first}, ${second}`)),
  ];
}

/**
 * Sorts misses by what they have in common. Each group is that of the one or two traits under which the misses
 * that are left most exceed chance: with m of them where e are expected, by m ln(m / e) - (m - e).
 * @template {Outcome} T
 * @param {T[]} outcomes
 * @returns {{ name: string, misses: T[], among: number }[]}
 */
export function groupMisses(outcomes) {
  /** @type {Map<string, number>} */
  const totals = new Map();
  for (const outcome of outcomes) {
    for (const mark of marksOf(outcome)) totals.set(mark, (totals.get(mark) ?? 0) + 1);
  }
  // So many marks are tried that one of them would pass a lower bar by chance.
  const leastSurprise = Math.log(totals.size);
  const groups = [];
  let left = outcomes.filter(({ isMissed }) => isMissed);
  while (left.length > 0) {
    /** @type {Map<string, T[]>} */
    const marked = new Map();
    for (const miss of left) {
      for (const mark of marksOf(miss)) marked.set(mark, [...(marked.get(mark) ?? []), miss]);
    }
    let best = { name: 'unrelated', misses: left, among: outcomes.length };
    let most = leastSurprise;
    for (const [name, misses] of marked) {
      const among = totals.get(name) ?? 0;
      const [seen, expected] = [misses.length, (among * left.length) / outcomes.length];
      const surprise = seen * Math.log(seen / expected) - (seen - expected);
      if (seen < SMALLEST_GROUP || seen < expected || surprise <= most) continue;
      [best, most] = [{ name, misses, among }, surprise];
    }
    groups.push(best);
    left = left.filter((miss) => !best.misses.includes(miss));
  }
  return groups;
}
