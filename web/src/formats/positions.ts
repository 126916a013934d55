import type { Topology } from "./adjacency.ts";
import type { Draft } from "./draft.ts";
import { type Point, placeMissing, wrapLongitude } from "./place-missing.ts";
import { count, examples } from "./wording.ts";

export interface Layout {
  geographic: boolean;
  /** By node. */
  points: Point[];
  /** Nodes whose position is made up. */
  guessed: Set<number>;
}

type Given = (Point | undefined)[];

/** Graph layouts end within this of the origin, where a map has only sea. */
const LAYOUT_RADIUS = 4;
/** More bad degrees than this share are no slips: the numbers are something else. */
const MOST_SLIPS = 0.1;

/** Decides between a map and a plane, and places every node. Undefined if none has a position. */
export function settlePositions(
  draft: Draft,
  links: Topology,
  lengths?: Float64Array,
): Layout | undefined {
  const degrees = draft.nodes.map(({ lon, lat }) => pointOf(lon, lat));
  const plane = draft.nodes.map(({ x, y }) => pointOf(x, y));
  const [withDegrees = 0, onPlane = 0] = [degrees, plane].map((all) => all.filter(Boolean).length);
  const named = withDegrees > onPlane / 2 && (onPlane === 0 || isSpread(degrees));
  let given = named ? degrees : plane;
  const known = given.filter((point) => point !== undefined);
  if (known.length === 0) return undefined;
  if (known.length > 1 && !isSpread(given)) {
    draft.note("skipped", "All positions are the same, so they were left out.");
    return undefined;
  }

  const slips = known.filter(([lon, lat]) => Math.abs(lon) > 360 || Math.abs(lat) > 90).length;
  const geographic = named
    ? slips <= MOST_SLIPS * known.length
    : draft.maybeDegrees && looksLikeDegrees(known) && !measuresPlane(given, links, lengths);
  if (named === geographic) {
    draft.note("read", `Positions are ${geographic ? "longitudes and latitudes" : "on a plane"}.`);
  } else if (geographic) {
    draft.note("guessed", "Positions look like longitudes and latitudes, and were taken as such.");
  } else {
    draft.note(
      "guessed",
      "Longitudes and latitudes are out of range, so they were put on a plane.",
    );
  }
  // A line that is drawn to 0, 0 is meant to go there.
  const isDrawn = draft.notes.some(({ tolerance }) => tolerance);
  const drawnTo = new Set(isDrawn ? links.from.concat(links.to) : []);
  if (geographic)
    given = given.map(
      (point, node) => point && onGlobe(point, known.length > 1 && !drawnTo.has(node)),
    );
  else if (!named && withDegrees > 0) draft.ignore("longitude and latitude");
  if (!geographic && draft.yUp) given = given.map((point) => point && [point[0], 0 - point[1]]);
  if (named && onPlane > 0) draft.ignore("x and y");

  const guessed = new Set<number>();
  given.forEach((point, node) => void (point || guessed.add(node)));
  if (guessed.size > 0) {
    const names = [...guessed].map((node) => draft.nodes[node]?.name ?? draft.nodes[node]?.id);
    const which = `${count(guessed.size, "node")} with no usable position (${examples([...new Set(names)])})`;
    draft.note("guessed", `Placed ${which} near neighbours.`);
  }
  return { geographic, guessed, points: placeMissing(given, links, geographic) };
}

function pointOf(first?: number, second?: number): Point | undefined {
  return first === undefined || second === undefined ? undefined : [first, second];
}

function isSpread(given: Given): boolean {
  const [x, y] = given.find(Boolean) ?? [];
  return given.some((point) => point && (point[0] !== x || point[1] !== y));
}

/** Tools write 0, 0 for "unknown", and maps of the Pacific count longitudes past 180. */
function onGlobe([lon, lat]: Point, zeroIsUnknown: boolean): Point | undefined {
  if (Math.abs(lon) > 360 || Math.abs(lat) > 90) return undefined;
  return lon === 0 && lat === 0 && zeroIsUnknown ? undefined : [wrapLongitude(lon), lat];
}

function looksLikeDegrees(points: Point[]): boolean {
  return (
    points.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 85) &&
    points.some(([x, y]) => !Number.isInteger(x) || !Number.isInteger(y)) &&
    points.some(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) > LAYOUT_RADIUS)
  );
}

/** True where most lengths are the straight lines between the points, as in generated networks. */
function measuresPlane(given: Given, { from, to }: Topology, lengths?: Float64Array): boolean {
  const matching = from.filter((source, link) => {
    const [a, b] = [given[source], given[to[link] ?? source]];
    const ratio = a && b ? (lengths?.[link] ?? 0) / Math.hypot(a[0] - b[0], a[1] - b[1]) : 0;
    return Math.abs(ratio - 1) < 0.02;
  });
  return matching.length > from.length / 2;
}
