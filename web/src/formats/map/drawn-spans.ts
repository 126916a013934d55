/** Adds the spans that name no ends, as links between the nodes at which they were joined. */

import type { Draft } from "../draft.ts";
import { ImportError } from "../error.ts";
import { MAX_NODES } from "../limits.ts";
import type { Point } from "../place-missing.ts";
import { count, quote } from "../wording.ts";
import { crossingsOf } from "./crossings.ts";
import type { Drawing } from "./ends.ts";
import { type Joined, joinLines } from "./join.ts";
import { Segments } from "./segments.ts";
import type { SiteMap } from "./site-map.ts";
import { addSpan, type Lengths, type Span, wholeLength } from "./span.ts";
import {
  localTolerance,
  noteCrossing,
  noteGap,
  noteJoinedCrossings,
  noteJoins,
} from "./tolerance.ts";

export function addDrawnSpans(
  draft: Draft,
  map: SiteMap,
  spans: Span[],
  lengths: Lengths,
  { tolerance, joinCrossings }: { tolerance: number; joinCrossings?: boolean | undefined },
): void {
  const { surface } = map;
  const ids = [...map.placed.keys()];
  const numbers = new Map(ids.map((id, node) => [id, node]));
  const lines = spans.flatMap((span) => span.lines);
  const owners = spans.flatMap((span) => span.lines.map(() => span));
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
  const local = localTolerance(drawing);
  const crossings = joinCrossings ? allCrossings({ ...drawing, tolerance: local }) : [];
  // As sites, the crossings cut the lines that pass them.
  const joined = joinLines({ ...drawing, sites: drawing.sites.concat(crossings) }, local);
  const { points, stops, gap, crossing } = joined;

  owners.forEach(({ place }, line) => {
    for (const end of [stops[line]?.[0], stops[line]?.at(-1)])
      if (end) ids[end.node] ??= map.addJunction(points[end.node] ?? [0, 0], place);
  });
  // Crossings are numbered last, so that the ends keep their numbers.
  stops.forEach((route, line) => {
    for (const { node } of route)
      ids[node] ??= map.addJunction(points[node] ?? [0, 0], owners[line]?.place ?? 0);
  });
  const wholes = new Map(spans.map((span) => [span, wholeLength(span, lengths)]));
  for (const { span, from, to, drawn } of partsOf(owners, joined)) {
    // Where a gap was closed, the line as drawn may be shorter than the way between its nodes.
    const direct = surface.distance(points[from] ?? [0, 0], points[to] ?? [0, 0]);
    const whole = wholes.get(span);
    addSpan(draft, span, ids[from], ids[to], Math.max(drawn, direct), whole ? drawn / whole : 1);
  }

  if (lines.length > 0) noteJoins(draft, drawing, joined, tolerance);
  if (joinCrossings) noteJoinedCrossings(draft, crossings.length);
  if (!gap || !isAllPlaced) return;
  if (crossing && !joinCrossings) noteCrossing(draft, surface, crossing);
  const site = gap.site === undefined ? undefined : draft.touchNode(ids[gap.site] ?? "");
  const { attributes } = owners[gap.line ?? -1] ?? {};
  const line = attributes?.get("name") ?? attributes?.get("Name");
  const other = site ? quote(site.name ?? site.id) : line ? `the line ${quote(line)}` : "a line";
  noteGap(draft, drawing, gap, ids[gap.spot.node] ?? "", other);
}

function allCrossings(drawing: Drawing): Point[] {
  const segments = new Segments(drawing.surface, drawing.lines);
  const found = crossingsOf(drawing, segments, (line) => line, { most: MAX_NODES });
  if (found.length < MAX_NODES) return found;
  throw new ImportError(`the lines cross more often than the limit of ${count(MAX_NODES, "node")}`);
}

/** Of a line, from one of its nodes to the next. */
interface Part {
  span: Span;
  from: number;
  to: number;
  drawn: number;
}

/** A line has no direction unless it says so, so parts between the same nodes are turned one way. */
function* partsOf(owners: Span[], { points, stops }: Joined): Generator<Part> {
  const pairs = new Set<number>();
  for (const [line, span] of owners.entries()) {
    const route = stops[line] ?? [];
    for (const [at, end] of route.entries()) {
      const start = route[at - 1];
      if (!start || (start.node === end.node && route.length > 2)) continue;
      const isTurned =
        span.attributes.get("directed") !== true &&
        pairs.has(end.node * points.length + start.node);
      const [from, to] = isTurned ? [end.node, start.node] : [start.node, end.node];
      pairs.add(from * points.length + to);
      yield { span, from, to, drawn: Math.max(0, end.along - start.along) };
    }
  }
}
