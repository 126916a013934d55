import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { mapWriters } from "../../../support/drawn-maps.js";
import { assertRefused, files, importNetwork, linksOf, reportOf } from "../support.js";

const kml = (...features) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${features.join("\n")}\n</Document></kml>`;
const shape = (kind, positions) => `<${kind}><coordinates>${positions}</coordinates></${kind}>`;
const mark = (...content) => `<Placemark>${content.join("")}</Placemark>`;
const site = (name, position) => mark(`<name>${name}</name>`, shape("Point", position));
const route = (positions, more = "") => mark(more, shape("LineString", positions));
const link = (address) => `<NetworkLink><Link><href>${address}</href></Link></NetworkLink>`;
const zip = (entries) =>
  zipSync(Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, strToU8(text)])));

const SITES = [site("A", "10,50,0"), site("<![CDATA[B&B]]>", "10,51")].join("\n");
const ROUTE = route("\n\t10,50,0\n\t10.0, 51.0, 120 ");
const LINK = "A>B&B:111.195";

test("placemarks in any folder are sites and spans, and areas are left out", () => {
  const area = `<Polygon><outerBoundaryIs>${shape("LinearRing", "1,1 2,2 1,2 1,1")}</outerBoundaryIs></Polygon>`;
  const text = kml(`<Folder><Folder>${SITES}</Folder></Folder>`, ROUTE, mark(area));
  assert.equal(linksOf(text), LINK);
  assert.match(reportOf(text), /\(KML\).*Left out 1 feature/s);
  assert.equal(linksOf(text.replace(/<(\/?)(?=[a-z])/gi, "<$1k:")), LINK);
});

test("commas and spaces may stand where people type them", () => {
  for (const positions of ["10,50,0, 10,51,0,", "10, 50 10, 51", "10,50, 0\n10,51, 0"])
    assert.equal(linksOf(kml(SITES, route(positions))), LINK);
});

test("nested geometries and tracks are lines", () => {
  const track = "<gx:Track><gx:coord>10 50 0</gx:coord><gx:coord>10 51 0</gx:coord></gx:Track>";
  const nested = `<MultiGeometry><MultiGeometry>${shape("LineString", "10,50 10,51")}</MultiGeometry></MultiGeometry>`;
  for (const geometry of [track, `<gx:MultiTrack>${track}</gx:MultiTrack>`, nested])
    assert.equal(linksOf(kml(SITES, mark(geometry))), LINK);
});

test("extended data of either kind gives lengths and ends", () => {
  const data = `<ExtendedData><Data name="length_km"><value>130</value></Data><SchemaData>
    <SimpleData name="from">B&amp;B</SimpleData><SimpleData name="to">A</SimpleData></SchemaData></ExtendedData>`;
  assert.equal(linksOf(kml(SITES, route("1,1 2,2", data))), "B&B>A:130");
});

test("a KMZ is its main document and those in it that this links to", () => {
  assert.equal(linksOf(zip({ "files/pin.png": "", "Net.KML": kml(SITES, ROUTE) })), LINK);
  const archive = zip({
    "files/the spans.kml": kml(ROUTE, link("doc.kml")),
    "doc.kml": kml(SITES, link("files/the%20spans.kml"), link("elsewhere.kml")),
    "old.kml": kml(route("1,1 2,2")),
  });
  assert.equal(linksOf(archive), LINK);
  assert.match(reportOf(archive), /Did not fetch 1 file/);
});

test("layers of either format open together, with the tolerance that is asked for", () => {
  const input = files({
    sites: zip({ "doc.kml": kml(SITES) }),
    spans: mapWriters.GeoJSON([
      [
        [10, 50.02],
        [10, 51],
      ],
    ]),
  });
  assert.match(linksOf(input), /^junction 1>B&B/);
  assert.equal(linksOf(input, { tolerance: 3 }), LINK);
});

test("a refusal names its cause and line", () => {
  assertRefused(kml(SITES, route("10,50\n10,5,51,5,0")), 6, /"10,5,51,5,0" is no position/);
  assertRefused(kml(route("35,139 36,140")), 3, /longitude first/);
  assertRefused(kml(SITES), undefined, /points but no lines/);
  assertRefused(kml(link("net.kml")), undefined, /other files, which are never fetched/);
  assertRefused(kml(), undefined, /no lines or points/);
  assertRefused(kml(site("<![CDATA[🌍🌍🌍🌍🌍🌍🌍🌍]]>", "1,1"), "<a b>"), 4, /broken XML/);
  assertRefused(kml(`<a>${"x".repeat(1_100_000)}</a><a b>`), 3, /broken XML/);
  assert.throws(
    () => importNetwork(zip({ "doc.kml": kml(SITES, ROUTE) }).slice(0, -30)),
    /cut short/,
  );
});

test("a name is all its text, through markup, comments and CDATA", () => {
  const name = "A<b>l<i>p</i></b><!-- no -->h<![CDATA[a & <B>]]>";
  const { nodes } = importNetwork(kml(site(name, "1,1"), route("1,1 2,2"))).scenario.graph;
  assert.equal(nodes[0].name ?? nodes[0].id, "Alpha & <B>");
});
