import assert from "node:assert/strict";
import { test } from "node:test";
import { geoInterpolate } from "d3";
import * as fc from "fast-check";
import { joinLines } from "../../../../web/src/formats/map/join.ts";
import { GLOBE, lengthOf, PLANE } from "../../../../web/src/formats/map/surface.ts";
import { mapWriters } from "../../../support/drawn-maps.js";
import { graphOf, importNetwork, reportOf } from "../support.js";

const KM_A_DEGREE = 111.19493;

/** Lines as "0,0 50,0", in km from a point on the equator. A line of one point is a site. */
const drawn = (...lines) =>
  mapWriters.GeoJSON(
    lines.map((line) =>
      line.split(" ").map((point) => {
        const [x, y] = point.split(",").map(Number);
        return [20 + x / KM_A_DEGREE, y / KM_A_DEGREE];
      }),
    ),
  );

/** The number of nodes, and the links' lengths in ascending order. */
function shapeOf(text, options = { tolerance: 1 }) {
  const { nodes, links } = graphOf(text, options);
  const lengths = links.map(({ weight }) => Number(weight.toFixed(1)));
  return `${nodes.length}: ${lengths.sort((a, b) => a - b).join(" ")}`;
}

for (const [name, lines, expected] of [
  ["an undershoot", ["0,0 50,0", "20,0.4 20,30"], "4: 20 29.6 30"],
  ["an overshoot", ["0,0 50,0", "20,-0.4 20,30"], "4: 20 30 30.4"],
  ["ends that overlap", ["0,0 20.3,0", "20,0 50,0"], "3: 20.3 30"],
  ["a gap beyond the tolerance", ["0,0 50,0", "20,1.1 20,30"], "4: 28.9 50"],
  ["a crossing", ["0,0 20,0 50,0", "20,-10 20,0 20,30"], "4: 40 50"],
  ["a crossing at a site", ["0,0 50,0", "20,-10 20,30", "20.1,0.1"], "5: 10.1 20.1 29.9 29.9"],
  ["two ends beside a trunk", ["0,0 50,0", "20,0.5 20,30", "20.1,0.5 50,40"], "5: 20 29.5 30 49.6"],
  ["a ring with a tail", ["0,0 30,0 30,10 20,10 20,0.2", "30,10 40,10"], "4: 10 19.8 20"],
  ["a short spur", ["0,0 50,0", "20,0.05 20,0.55"], "4: 0.5 20 30"],
  ["a short spur to a site", ["0,0 50,0", "20,0.05 20,0.55", "20,0.55"], "4: 0.5 20 30"],
  ["a short line between sites", ["0,0.01 0.3,0.01", "0,0", "0.3,0"], "2: 0.3"],
  ["strokes end to end", ["0,0 0.6,0", "0.61,0 1.2,0", "1.21,0 1.8,0"], "4: 0.6 0.6 0.6"],
  ["routes side by side", ["0,-9 0,0 50,0 50,-9", "0,9 0,0.2 50,0.2 50,9"], "4: 67.6 68"],
  [
    "routes side by side, between sites of their own",
    ["0,0 50,0", "0,0.3 50,0.3", "0,0", "50,0", "0,0.3", "50,0.3"],
    "4: 50 50",
  ],
  [
    "a route in sections beside another",
    ["0,0 20,0", "20,0 50,0", "0,0 0,0.3 50,0.3 50,0"],
    "3: 20 30 50.6",
  ],
  [
    "a spur from each of two routes side by side",
    ["0,0 50,0", "0,0 0,0.4 40,0.4 40,20.4", "20,0 20,-10", "20,0.4 20,15.4"],
    "7: 10 15 20 20.4 30 40",
  ],
]) {
  test(`joining ${name}`, () => assert.equal(shapeOf(drawn(...lines)), expected));
}

test("a chain of near ends is connected, but does not shrink to a point", () => {
  const spurs = [0, 1, 2, 3, 4, 5].map((at) => `${0.8 * at},0 ${50 * at - 125},500`);
  const { nodes } = graphOf(drawn(...spurs));
  assert.equal(nodes.filter(({ lat }) => lat === 0).length, 3);
  assert.doesNotMatch(reportOf(drawn(...spurs)), /components/);
});

test("a tolerance far beyond the lines' length joins components, and leaves each as drawn", () => {
  const row = (from) =>
    Array.from({ length: 12 }, (_, at) => `${from + 5 * at},0 ${from + 5 * at + 4.9},0`);
  const text = drawn(...row(0), ...row(200));
  const [usual, wide] = [1, 5000].map((tolerance) => graphOf(text, { tolerance }));
  assert.deepEqual([usual.nodes.length, usual.links.length], [26, 24]);
  const report = reportOf(text, { tolerance: 5000 });
  assert.match(report, /of up to 140 km.*Beyond 14.7 km, it only joined components/);
  assert.doesNotMatch(report, /nearest gap/);
  assert.deepEqual(wide.nodes, graphOf(text, { tolerance: 150 }).nodes);
});

test("the tolerance follows the scale of the map, and the report leads to one that joins it", () => {
  assert.match(reportOf(drawn("0,0 0.2,0", "0,0.1 0.2,0.1")), /tolerance of 20 m;.*2 components/s);
  const text = drawn("0,0 50,0", "20,2.34 20,30");
  const gap = importNetwork(text).report.find(({ node }) => node);
  assert.equal(gap.node, "junction 3");
  assert.match(gap.text, /is 2.34 km, from "junction 3" \(latitude 0.021, longitude 20.1799\)/);
  assert.match(gap.text, /tolerance of 2.4 km/);
  assert.match(reportOf(text, { tolerance: 2.4 }), /of 2.4 km; that closed 1 gap of up to 2.34 km/);
  assert.equal(
    shapeOf(drawn("0,0 50,0", "20,0 20,30", "50,0.01 70,0"), { tolerance: 0 }),
    "6: 20 20 30 30",
  );
});

test("an end touches a long segment as a GIS, a web map or a globe draws it", () => {
  // The middles of the segment from 0, 40 to 40, 60, which are 80 km and more apart.
  for (const middle of [[20, 50], [20, 51.06522], geoInterpolate([0, 40], [40, 60])(0.5)]) {
    const text = mapWriters.GeoJSON([
      [
        [0, 40],
        [40, 60],
      ],
      [middle, [20, 20]],
    ]);
    assert.equal(graphOf(text, { tolerance: 0.05 }).links.length, 3, String(middle));
  }
});

/** By trying every end and site against every segment, on a plane. */
function byBruteForce(lines, tolerance) {
  const toSegment = ([x, y], [ax, ay], [bx, by]) => {
    const length = Math.hypot(bx - ax, by - ay);
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length;
    if (along > 0 && along < length)
      return Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length;
    return Math.min(Math.hypot(x - ax, y - ay), Math.hypot(x - bx, y - by));
  };
  const pairs = lines.flatMap((own, a) =>
    lines.map((other, b) => {
      const distances = [own[0], own.at(-1)].flatMap((end) =>
        other.map((point, at) => toSegment(end, point, other[at + 1] ?? point)),
      );
      return { a, b, distance: Math.min(...distances) };
    }),
  );
  let pieces = lines.map((_, line) => line);
  for (const { a, b, distance } of pairs)
    if (distance <= tolerance) pieces = pieces.map((one) => (one === pieces[a] ? pieces[b] : one));
  const gaps = pairs.filter(({ a, b }) => pieces[a] !== pieces[b]).map(({ distance }) => distance);
  const isClose = pairs.some(({ distance }) => Math.abs(distance / tolerance - 1) < 0.004);
  return { pieces, gap: Math.min(...gaps), isClose };
}

const firstOfEach = (pieces) => pieces.map((piece) => pieces.indexOf(piece));

test("pieces and the nearest gap are those of brute force, on a plane and across longitude 180", () => {
  const within = (most) => fc.integer({ min: -most, max: most });
  // Points on a coarse grid often coincide; each may then go astray.
  const astray = fc.oneof(
    fc.constant(0),
    within(40).map((part) => part / 50),
  );
  const point = fc
    .tuple(within(4), within(4), astray, astray)
    .map(([x, y, dx, dy]) => [x + dx, y + dy]);
  const stroke = fc.tuple(point, astray, astray).map(([[x, y], dx, dy]) => [
    [x, y],
    [x + dx, y + dy],
  ]);
  const line = fc.oneof(stroke, fc.array(point, { minLength: 2, maxLength: 4 }));
  const onGlobe = ([x, y]) => [
    ((360 + x / KM_A_DEGREE / Math.cos(Math.PI / 6)) % 360) - 180,
    30 + y / KM_A_DEGREE,
  ];
  const property = fc.property(
    fc.array(line, { minLength: 1, maxLength: 14 }),
    fc.array(point, { maxLength: 4 }),
    fc.constantFrom(0.053, 0.27, 0.61, 1.37),
    fc.boolean(),
    (flatLines, candidates, tolerance, isGlobe) => {
      // Sites within the tolerance of each other have a rule of their own.
      const flatSites = candidates.filter((a, at) =>
        candidates.slice(0, at).every((b) => PLANE.distance(a, b) > 1.01 * tolerance),
      );
      const expected = byBruteForce([...flatLines, ...flatSites.map((site) => [site])], tolerance);
      fc.pre(!expected.isClose);
      const [surface, place] = isGlobe ? [GLOBE, onGlobe] : [PLANE, (same) => same];
      const [lines, sites] = [flatLines.map((one) => one.map(place)), flatSites.map(place)];
      const lengths = lines.map((one) => lengthOf(surface, one));
      const { points, stops, gap, closed } = joinLines({
        surface,
        tolerance,
        sites,
        lines,
        lengths,
        links: [],
      });

      let pieces = points.map((_, node) => node);
      for (const [first, ...rest] of stops) {
        for (const { node } of rest)
          pieces = pieces.map((one) => (one === pieces[node] ? pieces[first.node] : one));
      }
      const found = [
        ...stops.map(([first]) => pieces[first.node]),
        ...pieces.slice(0, sites.length),
      ];
      assert.deepEqual(firstOfEach(found), firstOfEach(expected.pieces));
      if (gap) assert.ok(Math.abs(gap.distance - expected.gap) < 0.003 + 0.002 * expected.gap);
      else assert.equal(expected.gap, Infinity);
      assert.ok(closed.every((distance) => distance <= tolerance));
      stops.forEach((route, at) => {
        assert.ok(surface.distance(points[route[0].node], lines[at][0]) <= tolerance);
        assert.ok(surface.distance(points[route.at(-1).node], lines[at].at(-1)) <= tolerance);
        assert.ok(route.every(({ along }, stop) => along >= (route[stop - 1]?.along ?? 0) - 1e-9));
      });
    },
  );
  fc.assert(property, { seed: 21, numRuns: 400 });
});
