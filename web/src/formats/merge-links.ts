import type { Topology } from "./adjacency.ts";
import type { Draft } from "./draft.ts";
import type { FormatName } from "./types.ts";
import { count, quote } from "./wording.ts";

export interface MergedLinks extends Topology {
  /** NaN where a link has none. */
  weights: number[];
  /** Some link is listed one way only, or weighs more one way. */
  hasDirections?: boolean;
}

/** These say nothing of directions, so the user may. */
const BARE_LISTS: FormatName[] = ["edge list", "adjacency list"];

/** Whether the file's link in this row runs one way only, if directions are kept. */
export const isOneWay = (draft: Draft, row: number): boolean =>
  (draft.directed || BARE_LISTS.includes(draft.format)) && !draft.twoWay.has(row);

/** The links as the file lists them, with their ends as node numbers. */
export function resolveLinks(draft: Draft): Topology {
  const undeclared = draft.nodes.length === 0;
  const from: number[] = [];
  const to: number[] = [];
  draft.places.forEach((place, link) => {
    const resolve = (id = ""): number => {
      if (undeclared) draft.touchNode(id, place);
      const index = draft.indexOf.get(id);
      return index ?? draft.fail(`a link ends at ${quote(id)}, but no node has that id`, place);
    };
    from.push(resolve(draft.sources[link]));
    to.push(resolve(draft.targets[link]));
  });
  return { size: draft.nodes.length, from, to };
}

/**
 * One link for each pair of nodes or, with `keepsDirections`, for each direction in which the file
 * joins them. Each has the least of its weights, and none is a self-loop.
 */
export function mergeLinks(
  draft: Draft,
  listed: Topology,
  weights?: Float64Array,
  keepsDirections = false,
): MergedLinks {
  const { size } = listed;
  const from: number[] = [];
  const to: number[] = [];
  const linkOfPair = new Map<number, number>();
  // Slot 2i is link i in the direction first seen, slot 2i + 1 the way back.
  const seen = new Uint8Array(2 * listed.from.length);
  const least = new Float64Array(2 * listed.from.length).fill(Number.NaN);
  const loops: number[] = [];
  // The slots that a link of the file fills, where a two-way one fills both.
  const open = new Uint8Array(seen.length);
  const ownWeight = least.slice();
  const saidTwoWay = new Set<number>();
  let parallel = 0;
  listed.from.forEach((source, row) => {
    const target = listed.to[row] ?? source;
    if (source === target) {
      loops.push(source);
      return;
    }
    const pair = Math.min(source, target) * size + Math.max(source, target);
    const link = linkOfPair.get(pair) ?? from.length;
    if (link === from.length) {
      linkOfPair.set(pair, link);
      from.push(source);
      to.push(target);
    }
    const slot = 2 * link + (from[link] === source ? 0 : 1);
    parallel += seen[slot] ?? 0;
    seen[slot] = 1;
    least[slot] = lesser(least[slot], weights?.[row]);
    for (const way of isOneWay(draft, row) ? [slot] : [slot, slot ^ 1]) {
      open[way] = 1;
      ownWeight[way] = lesser(ownWeight[way], weights?.[row]);
    }
    if (draft.twoWay.has(row)) saidTwoWay.add(link);
  });

  const label = (node = 0): string => quote(draft.nodes[node]?.name ?? draft.nodes[node]?.id);
  const some = (links: number[]): string =>
    `${count(links.length, "link")} (${links.length > 1 ? "such as " : ""}` +
    `${label(from[links[0] ?? 0])} to ${label(to[links[0] ?? 0])})`;
  const all = from.map((_, link) => link);
  const oneWay = all.filter((link) => !seen[2 * link + 1] && !saidTwoWay.has(link));
  const twoWay = all.filter((link) => seen[2 * link + 1]).length;
  const uneven = all.filter((link) => differ(least[2 * link], least[2 * link + 1]));

  if (loops.length > 0) {
    draft.note(
      "skipped",
      `Left out ${count(loops.length, "self-loop")}, first at ${label(loops[0])}.`,
    );
  }
  if (parallel > 0) {
    const kept = weights ? ", keeping the least weight" : "";
    draft.note("merged", `Merged ${count(parallel, "parallel link")}${kept}.`);
  }
  const single = all.filter((link) => !open[2 * link + 1]);
  const unequal = all.filter((link) => differ(ownWeight[2 * link], ownWeight[2 * link + 1]));
  const hasDirections = single.length + unequal.length > 0;
  if (keepsDirections) {
    if (single.length > 0) draft.note("read", `Kept the one direction of ${some(single)}.`);
    if (unequal.length > 0) draft.note("read", `Kept the unequal weights of ${some(unequal)}.`);
    const both = all.length - single.length;
    if (both > 0) draft.note("read", `Each direction of ${count(both, "two-way link")} is a link.`);
    const slots = all.flatMap((link) => [2 * link, 2 * link + 1]).filter((slot) => open[slot]);
    const start = (slot: number): number => (slot & 1 ? to : from)[slot >> 1] ?? 0;
    return {
      size,
      from: slots.map(start),
      to: slots.map((slot) => start(slot ^ 1)),
      weights: slots.map((slot) => lesser(ownWeight[slot])),
      hasDirections,
    };
  }
  if (twoWay > 0) draft.note("merged", `Merged the two directions of ${count(twoWay, "link")}.`);
  if (uneven.length > 0) {
    draft.note("guessed", `The weight of ${some(uneven)} differs by direction; took the lesser.`);
  }
  if (oneWay.length > 0 && (draft.directed || twoWay >= oneWay.length)) {
    draft.note("guessed", `Took ${some(oneWay)} listed in one direction only to work both ways.`);
  }
  const merged = all.map((link) => lesser(least[2 * link], least[2 * link + 1]));
  return { size, from, to, weights: merged, hasDirections };
}

/** By more than rounding does. */
function differ(a = 0, b = 0): boolean {
  return Math.abs(a - b) > 1e-9 * Math.max(a, b);
}

/** Passes over NaN. */
function lesser(a = Number.NaN, b = Number.NaN): number {
  return Number.isNaN(a) || b < a ? b : a;
}
