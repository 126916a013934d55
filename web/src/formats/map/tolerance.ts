/** How near is near enough to join, and what the report says of it. */

import type { Draft } from "../draft.ts";
import type { Point } from "../place-missing.ts";
import { count, quote } from "../wording.ts";
import type { Drawing } from "./ends.ts";
import type { Gap, Joined } from "./join.ts";
import { GLOBE, type Surface } from "./surface.ts";

const USUAL_KM = 1;
const LEAST_LOCAL_KM = 10;
const LOCAL_LINES = 3;

/** Half of the drawing is in lines this long or longer, however many scraps there are. */
function typicalOf(lengths: number[]): number | undefined {
  let half = lengths.reduce((sum, length) => sum + length, 0) / 2;
  return Float64Array.from(lengths)
    .sort()
    .find((length) => {
      half -= length;
      return half < 0;
    });
}

/** A campus is drawn more finely than a country, so this follows the length of a typical line. */
export function usualTolerance(surface: Surface, lengths: number[]): number {
  const typical = typicalOf(lengths);
  if (surface !== GLOBE) return Number(((typical ?? 0) / 100).toPrecision(1));
  return Math.min(USUAL_KM, Number(((typical ?? Infinity) / 10).toPrecision(1)));
}

/** Farther than a few lines' length, everything would be near everything else. */
export function localTolerance({ surface, lengths, tolerance }: Drawing): number {
  const least = surface === GLOBE ? LEAST_LOCAL_KM : surface.grain;
  return Math.min(tolerance, Math.max(least, LOCAL_LINES * (typicalOf(lengths) ?? Infinity)));
}

function spell(surface: Surface, length: number): string {
  const rounded = (value: number): number => Number(value.toPrecision(3));
  if (surface !== GLOBE) return `${rounded(length)} units`;
  return length < 1 ? `${rounded(length * 1000)} m` : `${rounded(length)} km`;
}

function spellPoint(surface: Surface, point: Point): string {
  const [x, y] = point.map((part) => Number(part.toFixed(4)));
  return surface === GLOBE ? `latitude ${y}, longitude ${x}` : `x ${x}, y ${y}`;
}

export function noteCrossing(draft: Draft, surface: Surface, point: Point): void {
  const text = `Two components cross at ${spellPoint(surface, point)}, where no line ends and no site stands.`;
  draft.notes.push({ kind: "read", text, crossings: true });
}

export function noteJoinedCrossings(draft: Draft, crossings: number): void {
  const text = `Lines were also joined where they cross, at ${count(crossings, "point")}.`;
  draft.notes.push({ kind: "read", text, crossings: true });
}

export function noteJoins(draft: Draft, drawing: Drawing, joined: Joined, value: number): void {
  const { surface, sites } = drawing;
  const { closed, points } = joined;
  const widest = closed.reduce((most, distance) => Math.max(most, distance), 0);
  const gaps = widest
    ? `${count(closed.length, "gap")} of up to ${spell(surface, widest)}`
    : "no gap";
  const junctions = count(points.length - sites.length, "junction");
  const local = localTolerance(drawing);
  const beyond =
    local < value ? ` Beyond ${spell(surface, local)}, it only joined components.` : "";
  draft.notes.push({
    kind: "guessed",
    text: `Lines were joined within a tolerance of ${spell(surface, value)}; that closed ${gaps} and made ${junctions}.${beyond}`,
    tolerance: { value, inKm: surface === GLOBE },
  });
}

/** `node` is the id of the node at the gap, and `other` says what lies across it. */
export function noteGap(
  draft: Draft,
  drawing: Drawing,
  gap: Gap,
  node: string,
  other: string,
): void {
  const { surface, tolerance, lines } = drawing;
  const from = `${quote(draft.touchNode(node).name ?? node)} (${spellPoint(surface, gap.spot.point)})`;
  const step = 10 ** (Math.floor(Math.log10(gap.distance)) - 1);
  const enough = spell(surface, (Math.floor((gap.distance + surface.grain) / step) + 1) * step);
  const isJoinable = lines.length > 0 && gap.distance > tolerance;
  const isOfSites = gap.site !== undefined && gap.spot.node < drawing.sites.length;
  const advice = isJoinable && !isOfSites ? `A tolerance of ${enough} reaches across it.` : "";
  draft.notes.push({
    kind: "read",
    text: `The nearest gap between components is ${spell(surface, gap.distance)}, from ${from} to ${other}. ${advice || "No line joins the two sites."}`,
    node,
  });
}
