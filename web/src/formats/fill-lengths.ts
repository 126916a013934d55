/** A link with no length takes the great circle, where both of its ends have a position. */

import type { Draft } from "./draft.ts";
import { LENGTH_RANK } from "./weight-names.ts";
import type { Offer } from "./weights.ts";
import { count, quote, wordsOf } from "./wording.ts";

const MILES_PER_KM = 0.621371;

/** Changes the values of `taken`. `circles` is the offer of the great circles. */
export function fillLengths(draft: Draft, taken: Offer, circles: Offer): void {
  if (!("values" in taken.content && "values" in circles.content && circles.measured)) return;
  const [lengths, direct] = [taken.content.values, circles.content.values];
  if (!lengths.includes(Number.NaN)) return;
  const { layout, links } = circles.measured;
  const endsOf = (link: number): number[] => [links.from[link] ?? 0, links.to[link] ?? 0];
  const isPlaced = (link: number): boolean => !endsOf(link).some((end) => layout.guessed.has(end));
  const pairOf = (link: number): number =>
    Math.min(...endsOf(link)) * links.size + Math.max(...endsOf(link));

  const stated = new Map<number, number>();
  const detours: number[] = [];
  lengths.forEach((length, link) => {
    if (Number.isNaN(length)) return;
    stated.set(pairOf(link), Math.min(length, stated.get(pairOf(link)) ?? length));
    if (isPlaced(link) && direct[link]) detours.push(length / direct[link]);
  });
  const [unit, perKm = 1] =
    unitOf(taken, Float64Array.from(detours).sort()[detours.length >> 1]) ?? [];
  if (!unit) return;

  const filled = new Map<number, number>();
  lengths.forEach((length, link) => {
    if (!Number.isNaN(length) || !isPlaced(link) || links.from[link] === links.to[link]) return;
    // Merging keeps the least weight, so a great circle must not stand beside a stated length.
    const beside = stated.get(pairOf(link));
    lengths[link] = beside ?? Number(((direct[link] ?? 0) * perKm).toPrecision(6));
    if (beside === undefined) filled.set(pairOf(link), link);
  });
  const [first] = filled.values();
  if (first === undefined) return;
  const ends = endsOf(first).map((end) => quote(draft.nodes[end]?.name ?? draft.nodes[end]?.id));
  const which = `${count(filled.size, "link")} with no ${quote(taken.name)}`;
  draft.note(
    "guessed",
    `Took the great circle in ${unit} for ${which}, first ${ends.join(" to ")}.`,
  );
}

/**
 * The weight's unit, and how many make a km; undefined if it is no length. `detour` is the median
 * of the stated weights over their great circles.
 */
function unitOf({ name, unit, rank }: Offer, detour?: number): [string, number] | undefined {
  const word = wordsOf(unit ?? name).at(-1) ?? "";
  if (/^(?:mi|miles)$/.test(word)) return ["miles", MILES_PER_KM];
  const isLength = rank === LENGTH_RANK || /^(?:km|m)$/.test(word);
  if (!isLength) {
    const fits = (rank ?? Infinity) < LENGTH_RANK && detour && detour > 0.9 && detour < 2;
    return fits ? ["km", 1] : undefined;
  }
  if (detour === undefined ? /^m(?:et\w+)?$/.test(word) : detour > 200) return ["metres", 1000];
  return word === "km" || (detour ?? 1) > 0.1 ? ["km", 1] : undefined;
}
