/** Makes a network of a map's sites and spans. Spans name their ends, or else meet where they touch. */

import type { Column, Draft } from "../draft.ts";
import type { Point } from "../place-missing.ts";
import { LENGTH_RANK } from "../weight-names.ts";
import { MEASURED_RANK } from "../weights.ts";
import { count, examples } from "../wording.ts";
import { addDrawnSpans } from "./drawn-spans.ts";
import { type Site, SiteMap } from "./site-map.ts";
import { addSpan, ROUTE, type Span, wholeLength } from "./span.ts";
import { GLOBE, lengthOf, PLANE } from "./surface.ts";
import { usualTolerance } from "./tolerance.ts";

interface MapOptions {
  tolerance?: number | undefined;
  joinCrossings?: boolean | undefined;
  /** The positions are in this projection, which is not known. */
  projection?: string | undefined;
}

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
  addDrawnSpans(draft, map, drawn, lengths, { ...options, tolerance: options.tolerance ?? usual });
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
