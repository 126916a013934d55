/** Makes a network of a map's sites and spans. Spans name their ends, or else meet where they touch. */

import { type Attributes, setLinkValues } from "../attributes.ts";
import type { Column, Draft, Place } from "../draft.ts";
import { toNumber } from "../numbers.ts";
import type { Point } from "../place-missing.ts";
import { LENGTH_RANK, weightRank } from "../weight-names.ts";
import { MEASURED_RANK } from "../weights.ts";
import { count, examples, quote } from "../wording.ts";
import type { Drawing } from "./ends.ts";
import { joinLines } from "./join.ts";
import { type Site, SiteMap } from "./site-map.ts";
import { GLOBE, lengthOf, PLANE } from "./surface.ts";
import { noteGap, noteJoins, usualTolerance } from "./tolerance.ts";

export interface Span {
  /** Ids or names. */
  ends: (string | undefined)[];
  /** The parts of its route. */
  lines: Point[][];
  attributes: Attributes;
  place: Place;
}

interface MapOptions {
  tolerance?: number | undefined;
  /** The positions are in this projection, which is not known. */
  projection?: string | undefined;
}

const ROUTE = "route";
const NOT_IN_SERVICE = /^(?:proposed|planned|under ?construction|decommissioned|inactive)$/i;
/** A GIS adds this to every line, in degrees or in the metres of a projection. */
const LENGTH_IN_GIS = /^(?:shape|st)[\W_]*(?:st)?len/i;

export function isOnGlobe([lon, lat]: Point): boolean {
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
}

export function addFibreMap(draft: Draft, sites: Site[], spans: Span[], options: MapOptions): void {
  const lines = spans.flatMap((span) => span.lines);
  const isGlobe =
    !options.projection &&
    sites.every(({ point }) => !point || isOnGlobe(point)) &&
    lines.every((line) => line.every(isOnGlobe));
  if (!isGlobe) {
    const cause = options.projection
      ? `Beamfork does not know the projection ${options.projection}`
      : "The positions are out of range for longitude and latitude";
    draft.note("guessed", `${cause}, so measured lengths are in the map's units, not kilometres.`);
  }
  const surface = isGlobe ? GLOBE : PLANE;
  const lengths = new Map(lines.map((line) => [line, lengthOf(surface, line)]));
  const usual = usualTolerance(surface, [...lengths.values()]);
  const map = new SiteMap(draft, surface);
  draft.yUp = true;
  map.addAll(sites, usual, new Set(spans.flatMap(({ ends }) => ends)));
  draft.columns.set(ROUTE, {
    cells: [],
    rank: MEASURED_RANK - 1,
    unit: isGlobe ? "km" : undefined,
  });

  // Ends that name none of the sites are something else, such as dates.
  const isNamed = ({ ends }: Span): boolean => ends.length === 2 && ends.every(Boolean);
  const namesSites =
    sites.length === 0 || spans.some(({ ends }) => ends.some((end) => map.named(end)));
  const drawn: Span[] = [];
  let lost = 0;
  for (const span of spans) {
    if (isNamed(span) && (namesSites || span.lines.length === 0))
      addNamedSpan(draft, map, span, sites.length > 0, wholeLength(span, lengths));
    else if (span.lines.length > 0) drawn.push(span);
    else lost++;
  }
  if (lost > 0)
    draft.note("skipped", `Left out ${count(lost, "span")} with neither ends nor a route.`);
  addDrawnSpans(draft, map, drawn, lengths, options.tolerance ?? usual);
  settleLengths(draft);

  const idle = spans
    .map(({ attributes }) => String(attributes.get("status")))
    .filter((status) => NOT_IN_SERVICE.test(status));
  if (idle.length > 0) {
    draft.note(
      "guessed",
      `Kept ${count(idle.length, "span")} not in service: ${examples([...new Set(idle)])}.`,
    );
  }
}

type Lengths = Map<Point[], number>;

function wholeLength({ lines }: Span, lengths: Lengths): number {
  return lines.reduce((sum, line) => sum + (lengths.get(line) ?? 0), 0);
}

function addNamedSpan(
  draft: Draft,
  map: SiteMap,
  span: Span,
  hasSites: boolean,
  length: number,
): void {
  const { ends, lines, place } = span;
  const [source, target] = [lines[0]?.[0], lines.at(-1)?.at(-1)].map((point, side) => {
    const id = ends[side];
    // With no route to place it by, an unknown end is a slip, which is refused later.
    if (map.named(id) || (hasSites && !point)) return map.named(id) ?? id;
    return map.add({ id, point, attributes: new Map(), place });
  });
  addSpan(draft, span, source, target, length);
}

function addDrawnSpans(
  draft: Draft,
  map: SiteMap,
  spans: Span[],
  lengths: Lengths,
  tolerance: number,
): void {
  const { surface } = map;
  const ids = [...map.placed.keys()];
  const numbers = new Map(ids.map((id, node) => [id, node]));
  const lines = spans.flatMap((span) => span.lines);
  const links = draft.sources.flatMap((source, link): [number, number][] => {
    const [from, to] = [numbers.get(source), numbers.get(draft.targets[link] ?? "")];
    return from === undefined || to === undefined ? [] : [[from, to]];
  });
  // A site with no position may connect what looks apart.
  const isAllPlaced = links.length === draft.sources.length;
  const drawing: Drawing = {
    surface,
    tolerance: Math.max(tolerance, surface.grain),
    sites: [...map.placed.values()],
    lines,
    lengths: lines.map((line) => lengths.get(line) ?? 0),
    links,
  };
  const joined = joinLines(drawing);
  const { points, stops, gap } = joined;

  // A line has no direction unless it says so, so two between the same nodes are parallel.
  const pairs = new Set<number>();
  const oriented = ({ attributes }: Span, a: number, b: number): [number, number] => {
    if (attributes.get("directed") !== true && pairs.has(b * points.length + a)) return [b, a];
    pairs.add(a * points.length + b);
    return [a, b];
  };
  const owners = spans.flatMap((span) => span.lines.map(() => span));
  owners.forEach(({ place }, line) => {
    for (const { node } of stops[line]?.filter((_, at, all) => at === 0 || at === all.length - 1) ??
      [])
      ids[node] ??= map.addJunction(points[node] ?? [0, 0], place);
  });
  let next = 0;
  for (const span of spans) {
    const whole = wholeLength(span, lengths);
    for (const route of stops.slice(next, next + span.lines.length)) {
      next++;
      route.forEach((to, at) => {
        const from = route[at - 1];
        if (!from || (from.node === to.node && route.length > 2)) return;
        const drawn = Math.max(0, to.along - from.along);
        // Where a gap was closed, the line as drawn may be shorter than the way between its nodes.
        const direct = surface.distance(points[from.node] ?? [0, 0], points[to.node] ?? [0, 0]);
        const share = whole > 0 ? drawn / whole : 1;
        const [source, target] = oriented(span, from.node, to.node);
        addSpan(draft, span, ids[source], ids[target], Math.max(drawn, direct), share);
      });
    }
  }
  if (lines.length > 0) noteJoins(draft, drawing, joined, tolerance);
  if (!gap || !isAllPlaced) return;
  const site = gap.site === undefined ? undefined : draft.touchNode(ids[gap.site] ?? "");
  const { attributes } = owners[gap.line ?? -1] ?? {};
  const line = attributes?.get("name") ?? attributes?.get("Name");
  const other = site ? quote(site.name ?? site.id) : line ? `the line ${quote(line)}` : "a line";
  noteGap(draft, drawing, gap, ids[gap.spot.node] ?? "", other);
}

/** A piece of a span has its `share` of the span's stated length. */
function addSpan(
  draft: Draft,
  span: Span,
  from: string | undefined,
  to: string | undefined,
  length: number,
  share = 1,
): void {
  const values = new Map(span.attributes);
  draft.addLink(from, to, span.place);
  draft.setDirected(values.get("directed") === true);
  values.delete("directed");
  values.delete(ROUTE);
  for (const [key, value] of share < 1 ? values : []) {
    const number = weightRank(key) === undefined ? undefined : toNumber(value);
    if (number !== undefined) values.set(key, Number((number * share).toPrecision(6)));
  }
  setLinkValues(draft, values);
  if (span.lines.length > 0) draft.setLinkValue(ROUTE, Number(length.toPrecision(6)));
}

/** The routes go before a stated length that fewer spans have. */
function settleLengths(draft: Draft): void {
  const filled = (column?: Column): number =>
    column?.cells.filter((cell) => cell != null && cell !== "").length ?? 0;
  const routes = filled(draft.columns.get(ROUTE));
  const stated = draft.columns.get("fibreLength");
  if (stated) stated.unit = "km";
  for (const [name, column] of draft.columns) {
    if (filled(column) === 0) draft.columns.delete(name);
    else if (column.rank === LENGTH_RANK && (filled(column) < routes || LENGTH_IN_GIS.test(name)))
      column.rank = MEASURED_RANK + 1;
  }
}
