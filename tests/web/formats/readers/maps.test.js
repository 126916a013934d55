import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, files, graphOf, linksOf, reportOf } from "../support.js";

const point = (coordinates) => ({ type: "Point", coordinates });
const line = (...coordinates) => ({ type: "LineString", coordinates });
const feature = (geometry, properties = {}) => ({ type: "Feature", geometry, properties });
const layer = (...features) => JSON.stringify({ type: "FeatureCollection", features }, null, 1);

/** On a meridian, a degree is 111.195 km. */
const [A, B, C] = [
  [10, 50],
  [10, 51],
  [10, 53],
];
const SITES = [
  feature(point(A), { name: "A" }),
  feature(point(B), { name: "B" }),
  feature(point(C), { name: "C" }),
];

test("a line is cut at the sites on it, and snaps to one that it nearly reaches", () => {
  assert.equal(linksOf(layer(...SITES, feature(line(A, B, C)))), "A>B:111.195 | B>C:222.39");
  assert.equal(linksOf(layer(...SITES, feature(line(A, B, C), { km: 600 }))), "A>B:200 | B>C:400");
  assert.match(linksOf(layer(...SITES, feature(line([10.003, 50], B)))), /^A>B:111/);
  assert.match(linksOf(layer(...SITES, feature(line([10.1, 50], B)))), /^junction 1>B/);
});

test("lines with no sites meet where one ends on the other, but not where they cross", () => {
  const text = layer(
    feature(line(A, B, C)),
    feature(line(B, [11, 51])),
    feature(line([9, 52], [11, 52])),
  );
  const { nodes, links, weightUnit } = graphOf(text);
  assert.deepEqual([nodes.length, links.length, weightUnit], [6, 4, "km"]);
  assert.match(reportOf(text), /6 junctions.*2 components/s);
});

test("named ends count for more than the drawing, and layers may be files of their own", () => {
  const spans = layer(feature(line(A, B), { from: "A", to: "C", length: 7 }));
  const input = [
    { name: "n", content: layer(...SITES) },
    { name: "s", content: spans },
  ];
  assert.equal(linksOf(input), "A>C:7");
  assertRefused(layer(...SITES), undefined, /no lines/);
  assertRefused(layer(feature(line(A, ["east", 5]))), 4, /is no position/);
});

test("projected coordinates go on a plane, north up, with no unit", () => {
  const { nodes, links, weightUnit } = graphOf(layer(feature(line([5000, 1000], [8000, 5000]))));
  assert.deepEqual([links[0].weight, weightUnit, nodes[1].y < nodes[0].y], [5000, undefined, true]);
});

const NODES = [A, B, C].map((at, id) => ({ id: `${id}`, name: "ABC"[id], location: point(at) }));
const ofds = (spans) =>
  JSON.stringify({
    networks: [{ links: [{ rel: "describedby" }], nodes: NODES, spans }, { spans: [] }],
  });

test("the standard's spans are read from JSON and from GeoJSON alike", () => {
  const text = ofds([{ start: "0", end: "1", fibreLength: 130, status: "planned" }]);
  assert.equal(linksOf(text), "0>1:130");
  assert.match(reportOf(text), /1 span not in service: "planned".*1 more network/s);
  const embedded = graphOf(
    layer(feature(line(A, B), { start: NODES[0], end: NODES[1], fibreLength: 130 })),
  );
  assert.deepEqual(embedded, { ...graphOf(text), nodes: graphOf(text).nodes.slice(0, 2) });
  assertRefused(ofds([{ start: "0", end: "9" }]), 1, /ends at "9"/);
});

test("lengths that some spans lack give way to the routes", () => {
  const spans = [
    { start: "0", end: "1", fibreLength: 130, route: line(A, B) },
    { route: line(B, C) },
  ];
  assert.equal(linksOf(ofds(spans)), "0>1:111.195 | 1>2:222.39");
});

test("lengths in metres are not called km", () => {
  const text = ofds([{ start: "0", end: "1", fibreLength: 130_000 }]);
  assert.equal(graphOf(text).weightUnit, undefined);
  assert.match(reportOf(text), /"fibreLength" is not in km/);
});

const inCrs = (name, ...features) =>
  JSON.stringify({ crs: { type: "name", properties: { name } }, features });

test("Web Mercator and UTM become degrees, and any other projection says that it is not km", () => {
  for (const [name, position, lon, lat] of [
    ["urn:ogc:def:crs:EPSG::3857", [1113194.9079, 6446275.841], 10, 50],
    ["EPSG:32617", [630084, 4833438], -79.387143, 43.642562],
    ["http://www.opengis.net/def/crs/EPSG/0/25832", [500000, 5538630.703], 9, 50],
    ["EPSG:32732", [500000, 4461369.297], 9, -50],
    ["urn:ogc:def:crs:OGC:1.3:CRS84", A, 10, 50],
    ["EPSG:4258", A, 10, 50],
  ]) {
    const [node] = graphOf(
      inCrs(name, feature(line(position, [position[0] + 9, position[1]]))),
    ).nodes;
    assert.ok(
      Math.hypot(node.lon - lon, node.lat - lat) < 1e-5,
      `${name}: ${node.lon} ${node.lat}`,
    );
  }
  const grid = inCrs("EPSG:27700", feature(line([10, 10], [40, 50])));
  assert.equal(linksOf(grid), "junction 1>junction 2:50");
  assert.match(reportOf(grid), /EPSG:27700, so measured lengths .* not kilometres/);
  assertRefused(
    files({ a: grid, b: layer(...SITES) }),
    undefined,
    /EPSG:27700, is not that of "b"/,
  );
});

test("every kind of geometry gives its points and lines", () => {
  const sites = { type: "MultiPoint", coordinates: [A, B, C] };
  const inner = { type: "GeometryCollection", geometries: [line(A, C)] };
  const all = { type: "GeometryCollection", geometries: [sites, inner] };
  for (const text of [layer(feature(all)), JSON.stringify(all)])
    assert.equal(linksOf(text), "0>1:111.195 | 1>2:222.39");
  assertRefused(layer(feature({ type: "Polygon", coordinates: [[A, B, C]] })), undefined, /areas/);
});

test("a site listed twice is one, but namesakes apart are two", () => {
  const twice = (properties, again, more) =>
    layer(
      feature(point(A), properties),
      feature(point(again), properties),
      feature(line(A, B), more),
    );
  for (const properties of [{ id: 7, name: "A" }, { name: "A" }]) {
    assert.equal(graphOf(twice(properties, [10.0001, 50])).nodes.length, 2);
    assert.match(reportOf(twice(properties, [10.0001, 50])), /Merged 1 site listed again: "A"/);
    assert.match(linksOf(twice(properties, B)), /^(\w)>\1 \(1\):111.195$/);
  }
  assertRefused(twice({ id: 7 }, B, { from: 7, to: 7 }), 17, /two different sites have that id/);
});

test("junctions are numbered by the lines' ends, and one may be at 0, 0", () => {
  const text = layer(feature(line([0, 0], [0, 2])), feature(line([0, 1], [1, 1])));
  const places = graphOf(text).nodes.map(({ id, lon, lat }) => `${id}: ${lon} ${lat}`);
  assert.deepEqual(places, [
    "junction 1: 0 0",
    "junction 2: 0 2",
    "junction 3: 0 1",
    "junction 4: 1 1",
  ]);
});

test("the length that a GIS adds in degrees is not taken for the weight", () => {
  assert.equal(linksOf(layer(...SITES, feature(line(A, B), { Shape_Length: 1 }))), "A>B:111.195");
});

test("a link with no length takes the great circle, in the unit of the others", () => {
  const network = (key, value, ...more) =>
    JSON.stringify({
      nodes: [...[A, B, C].map(([lon, lat], id) => ({ id, lon, lat })), { id: 3 }],
      links: [{ source: 0, target: 1, [key]: value }, { source: 1, target: 2 }, ...more],
    });
  assert.equal(linksOf(network("length", 130)), "0>1:130 | 1>2:222.39");
  assert.match(
    reportOf(network("km", 130)),
    /great circle in km for 1 link with no "km", first "1"/,
  );
  assert.equal(linksOf(network("length", 130_000)), "0>1:130000 | 1>2:222390");
  assert.equal(linksOf(network("miles", 80)), "0>1:80 | 1>2:138.187");
  assert.equal(linksOf(network("weight", 130)), "0>1:130 | 1>2:222.39");
  for (const key of ["weight", "cost", "delay"])
    assert.equal(linksOf(network(key, 5)), "0>1:5 | 1>2");
  const more = [
    { source: 1, target: 0 },
    { source: 2, target: 3 },
  ];
  assert.equal(linksOf(network("km", 130, ...more)), "0>1:130 | 1>2:222.39 | 2>3");
});
