import type { Topology } from "./adjacency.ts";
import type { Draft } from "./draft.ts";
import { fillLengths } from "./fill-lengths.ts";
import { type LengthFault, type Lengths, readLengths } from "./numbers.ts";
import type { Point } from "./place-missing.ts";
import type { Layout } from "./positions.ts";
import type { Imported } from "./types.ts";
import { LENGTH_RANK, WEIGHT_RANK } from "./weight-names.ts";
import { count, examples, fold, quote } from "./wording.ts";

/** Something that the links could be weighted by. */
export interface Offer {
  name: string;
  /** The lowest is taken unasked; one with no rank never is. */
  rank: number | undefined;
  content: Lengths | LengthFault;
  /** Computed from the positions, not read. */
  measured?: { layout: Layout; links: Topology };
  unit?: string | undefined;
}

const NONE = "none";
export const GREAT_CIRCLE = "great-circle";
export const EARTH_RADIUS_KM = 6371;
export const RADIAN = Math.PI / 180;
/** A word where a length belongs is a slip, but words on more links than this describe them. */
const FEW_LINKS = 3;
export const MEASURED_RANK = 10;
/** Editors give every link the weight 1, which then says less than a length does. */
const CONSTANT_WEIGHT_RANK = 11;

export function offersOfFile(draft: Draft): Offer[] {
  const offers: Offer[] = [];
  for (const [name, { cells, rank, unit }] of draft.columns) {
    cells.length = draft.places.length;
    const content = readLengths(cells, draft.semicolons);
    const descriptive = "cause" in content && cells.length > FEW_LINKS && !cells.some(hasDigit);
    offers.push({
      name: name === NONE ? `${NONE} (attribute)` : name,
      rank: descriptive ? undefined : rank,
      content,
      unit: unit ?? ("values" in content ? content.unit : undefined),
    });
    if ("values" in content) draft.unused.delete(name);
    else draft.ignore(name);
  }
  const plain = offers.find(({ rank }) => rank === WEIGHT_RANK);
  const hasLength = offers.some(({ rank, content }) => rank === LENGTH_RANK && "values" in content);
  const weights = valuesOf(plain);
  if (plain && weights && hasLength && !isInformative(weights)) plain.rank = CONSTANT_WEIGHT_RANK;
  return offers;
}

function hasDigit(cell: unknown): boolean {
  return typeof cell === "number" || (typeof cell === "string" && /\d/.test(cell));
}

/** On every link, and not the same on all. */
function isInformative(values: Float64Array): boolean {
  return !values.includes(Number.NaN) && values.some((value) => value !== values[0]);
}

export function valuesOf(offer?: Offer): Float64Array | undefined {
  return offer && "values" in offer.content ? offer.content.values : undefined;
}

/** Of equals, the plainer name wins: "length" before "span_length". */
export function bestOffer(offers: Offer[]): Offer | undefined {
  const ranked = offers.filter(({ rank }) => rank !== undefined);
  return ranked.sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0) || a.name.length - b.name.length)[0];
}

/** Great circles stand in for missing lengths, if most positions are known. A drawing's never do. */
export function offerOfLayout(layout: Layout, links: Topology): Offer {
  const { geographic, points, guessed } = layout;
  const { from, to } = links;
  const values = Float64Array.from(from, (source, link) => {
    const [a = [0, 0], b = [0, 0]] = [points[source], points[to[link] ?? source]];
    const length = geographic ? greatCircle(a, b) : Math.hypot(a[0] - b[0], a[1] - b[1]);
    return Number(Math.min(length, 1e308).toPrecision(6));
  });
  const rank = geographic && guessed.size <= points.length / 2 ? MEASURED_RANK : undefined;
  return {
    name: geographic ? GREAT_CIRCLE : "straight-line",
    rank,
    content: { values },
    measured: { layout, links },
  };
}

const haversine = (degrees: number): number => Math.sin((degrees * RADIAN) / 2) ** 2;

export function greatCircle(a: Point, b: Point): number {
  const across = Math.cos(a[1] * RADIAN) * Math.cos(b[1] * RADIAN) * haversine(b[0] - a[0]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine(b[1] - a[1]) + across)));
}

export interface Choice {
  taken: Offer | undefined;
  menu: Imported["weights"];
}

/** Takes the wanted offer, or else the best, and reports which. */
export function chooseWeight(draft: Draft, offers: Offer[], wanted?: string): Choice {
  const usable = offers.filter(valuesOf);
  const names = [...usable.map(({ name }) => name), NONE];
  let taken = wanted === undefined ? bestOffer(offers) : undefined;
  if (wanted !== undefined && wanted !== NONE) {
    taken =
      offers.find(({ name }) => name === wanted) ??
      offers.find(({ name }) => fold(name) === fold(wanted)) ??
      draft.fail(`no weight is called ${quote(wanted)}; choose from ${examples(names, 40)}`);
  }
  if (taken && "cause" in taken.content) {
    const { cause, index } = taken.content;
    draft.fail(`${cause} (the link's ${quote(taken.name)})`, draft.places[index]);
  }

  const others = usable.filter((offer) => offer !== taken).map(({ name }) => name);
  const choices = others.length > 0 ? ` You can choose ${examples(others, 8)} instead.` : "";
  const source = taken?.measured
    ? `${taken.name} distances${taken.name === GREAT_CIRCLE ? " in km" : ""} between the positions`
    : `taken from ${quote(taken?.name)}`;
  const why = wanted === undefined ? "Found no link lengths, so e" : "E";
  const what = taken ? `Weights are ${source}.` : `${why}very link weighs 1.`;
  const guessed = wanted === undefined && (others.length > 0 || taken?.measured);
  draft.note(guessed ? "guessed" : "read", what + choices);
  if (taken && "values" in taken.content && taken.content.guess) {
    draft.note("guessed", taken.content.guess);
  }

  const candidates = usable.map((offer) => ({ name: offer.name, label: labelOf(offer) }));
  candidates.push({ name: NONE, label: "none (every link weighs 1)" });
  const circles = offers.find(({ measured }) => measured?.layout.geographic);
  if (taken && circles) fillLengths(draft, taken, circles);
  return { taken, menu: { candidates, taken: taken?.name ?? NONE } };
}

export function labelOf(offer: Offer): string {
  const values = valuesOf(offer) ?? [];
  let [least, most, present] = [Number.MAX_VALUE, 0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
    present++;
  }
  const [low, high] = [Math.min(least, most), most].map((value) => Number(value.toPrecision(4)));
  const share = present < values.length ? `, on ${count(present, "link")}` : "";
  return `${offer.name} (${low === high ? `all ${low}` : `${low} to ${high}`}${share})`;
}
