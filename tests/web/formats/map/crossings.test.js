import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { mapWriters } from "../../../support/drawn-maps.js";
import { graphOf, importNetwork, reportOf } from "../support.js";

/** Lines as "0,0 5,0", in degrees. A line of one point is a site. */
const drawn = (...lines) =>
  mapWriters.GeoJSON(lines.map((line) => line.split(" ").map((at) => at.split(",").map(Number))));

function sizeOf(text, options) {
  const { nodes, links } = graphOf(text, options);
  return [nodes.length, links.length];
}

const JOINED = { joinCrossings: true };

test("components that cross are reported there, and joined only on request", () => {
  const map = drawn("10,0 12,0", "11.5,-1 11.5,1");
  assert.match(reportOf(map), /Two components cross at latitude 0, longitude 11.5,/);
  assert.deepEqual(sizeOf(map), [4, 2]);
  assert.deepEqual(graphOf(map, JOINED).nodes.at(-1), { id: "junction 5", lon: 11.5, lat: 0 });
  assert.deepEqual(sizeOf(map, JOINED), [5, 4]);
  assert.match(reportOf(map, JOINED), /made 5 junctions.*cross, at 1 point\./s);
});

test("a crossing within one component is not reported", () => {
  const { report } = importNetwork(drawn("10,0 12,0", "11,-1 11,1 12,0", "20,0 21,0"));
  assert.ok(report.some(({ node }) => node) && !report.some(({ crossings }) => crossings));
});

for (const [name, lines, size] of [
  ["a shared point", ["10,0 11,0 12,0", "11,-1 11,0 11,1"], [5, 4]],
  ["three lines through one point", ["10,0 12,0", "11,-1 11,1", "10,-1 12,1"], [7, 6]],
  ["a site beside the crossing", ["10,0 12,0", "11,-1 11,1", "11.001,0.001"], [5, 4]],
  ["an end just past a line", ["10,0 12,0", "11,1 11,-0.001"], [4, 3]],
  ["lines that share a stretch", ["10,1 11,0 12,0 13,1", "10,-1 11,0 12,0 13,-1"], [6, 5]],
  ["longitude 180", ["179,0 -179,0", "-179.5,-1 -179.5,1"], [5, 4]],
]) {
  test(`joining crossings at ${name}`, () =>
    assert.deepEqual(sizeOf(drawn(...lines), JOINED), size));
}

test("each crossing that brute force finds is a junction of four links", () => {
  const side = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) > (by - ay) * (x - ax);
  const cross = ([a, b], [c, d]) =>
    side(a, b, c) !== side(a, b, d) && side(c, d, a) !== side(c, d, b);
  // Projected positions, too fine to coincide.
  const part = fc.noBias(fc.integer({ min: 1e6, max: 1e9 }));
  const line = fc.tuple(fc.tuple(part, part), fc.tuple(part, part));
  const property = fc.property(
    fc.array(line, { minLength: 2, maxLength: 30, size: "max" }),
    (lines) => {
      const crossings = lines.flatMap((a, at) => lines.slice(at + 1).filter((b) => cross(a, b)));
      assert.deepEqual(sizeOf(mapWriters.GeoJSON(lines), { ...JOINED, tolerance: 0 }), [
        2 * lines.length + crossings.length,
        lines.length + 2 * crossings.length,
      ]);
    },
  );
  fc.assert(property, { seed: 21, numRuns: 60 });
});
