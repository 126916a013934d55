/** The links' capacities, which are taken from a file only on request. */

import type { Topology } from "./adjacency.ts";
import type { Draft } from "./draft.ts";
import { isOneWay } from "./merge-links.ts";
import type { WeightCandidate } from "./types.ts";
import { labelOf, type Offer, valuesOf } from "./weights.ts";
import { count, examples, fold, quote } from "./wording.ts";

export const CAPACITY_KEY = "capacity";

/** The file's numbers that are not named like a length, and are nowhere 0. */
export const capacityCandidates = (offers: Offer[]): WeightCandidate[] =>
  offers
    .filter(
      (one) => !one.measured && one.rank === undefined && valuesOf(one)?.includes(0) === false,
    )
    .map((offer) => ({ name: offer.name, label: labelOf(offer) }));

/** By listed link; NaN where it has none. The least becomes the model's, for those links. */
export function chooseCapacities(draft: Draft, offers: Offer[], wanted: string) {
  const names = capacityCandidates(offers).map(({ name }) => name);
  const choices = names.length ? `choose from ${examples(names, 40)}` : "the file has none";
  const { name, content } =
    offers.find((offer) => offer.name === wanted) ??
    offers.find((offer) => fold(offer.name) === fold(wanted)) ??
    draft.fail(`no capacity is called ${quote(wanted)}; ${choices}`);
  const fail = (cause: string, link: number) =>
    draft.fail(`${cause} (the link's ${quote(name)})`, draft.places[link]);
  if ("cause" in content) return fail(content.cause, content.index);
  const { values, guess } = content;
  if (values.includes(0)) fail("a capacity must be above 0", values.indexOf(0));
  const given = values.filter((value) => value > 0);
  const least = given.reduce((a, b) => Math.min(a, b), Infinity);
  const bare = values.length - given.length;
  draft.note(
    "read",
    `Capacities are taken from ${quote(name)}, in the unit of a demand's bandwidth.`,
  );
  if (bare)
    draft.note("guessed", `${count(bare, "link")} with no capacity will have the least, ${least}.`);
  if (guess) draft.note("guessed", guess);
  return { values, least };
}

/**
 * Of parallel links a circuit takes the lightest, and of those the widest. A link that stands for
 * both directions has the lesser capacity of the two. 0 stands for none.
 */
export function mergeCapacities(
  draft: Draft,
  listed: Topology,
  merged: Topology,
  capacities: Float64Array,
  weights: Float64Array | undefined,
  keepsDirections = false,
): number[] {
  const best = new Map<number, { weight: number; capacity: number }>();
  const keyOf = (from: number, to: number) => from * listed.size + to;
  listed.from.forEach((from, row) => {
    const to = listed.to[row] ?? from;
    const link = { weight: weights?.[row] ?? 1, capacity: capacities[row] || 0 };
    for (const key of isOneWay(draft, row)
      ? [keyOf(from, to)]
      : [keyOf(from, to), keyOf(to, from)]) {
      const kept = best.get(key);
      if (!kept || (link.weight - kept.weight || kept.capacity - link.capacity) < 0)
        best.set(key, link);
    }
  });
  return merged.from.map((from, link) => {
    const to = merged.to[link] ?? from;
    const there = best.get(keyOf(from, to))?.capacity ?? 0;
    return keepsDirections ? there : Math.min(there, best.get(keyOf(to, from))?.capacity ?? there);
  });
}
