import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertAsked,
  assertRefused,
  graphOf,
  importNetwork,
  linksOf,
  reportOf,
  workbook,
} from "../support.js";

/** Rows as "a,b / c,d". "=4" is a formula with the result 4. */
const rows = (text) =>
  text.split(" / ").map((row) =>
    row.split(",").map((cell) => {
      if (cell[0] === "=") return { formula: "X*Y", result: cell.slice(1) };
      return /^[\d.]+$/.test(cell) ? Number(cell) : cell;
    }),
  );
const book = (sheets, options) =>
  workbook(
    Object.fromEntries(Object.entries(sheets).map(([name, text]) => [name, rows(text)])),
    {},
    options,
  );

const PLAIN = "From,To,km / A,B,4 / B,C,5 / B,D,6";
const LINKS = "A>B:4 | B>C:5 | B>D:6";

for (const [what, text, merged] of [
  ["a sum beside the header", "From,To,km,,Total,15 / A,B,4 / B,C,5 / B,D,6"],
  ["a sum against the table", "From,To,km / A,B,4,Total,15 / B,C,5 / B,D,6"],
  [
    "notes that run on below",
    "From,To,km / A,B,4 / B,C,5,,Author,Ops / B,D,6,,Date,May / ,,,,Version,2",
  ],
  ["notes on the left", "Draft,,From,To,km / 2024,,A,B,4 / ,,B,C,5 / ,,B,D,6"],
  ["a summary of some nodes", "From,To,km,,Site,Degree / A,B,4,,B,3 / B,C,5,,A,1 / B,D,6"],
  ["a sum beside no header", "A,B,4,,Total,15 / B,C,5 / B,D,6"],
  ["empty columns as spacing", "From,,To,,km / A,,B,,4 / B,,C,,5 / B,,D,,6"],
  ["a merged end", "From,To,km / A,B,4 / B,C,5 / ,D,6", ["A3:A4"]],
  ["a merged title", "Backbone /  / From,To,km / A,B,4 / B,C,5 / B,D,6", ["A1:C2"]],
  [
    "merged headings of groups",
    "From,To,km / North / A,B,4 / South / B,C,5 / B,D,6",
    ["A2:C2", "A4:C4"],
  ],
  ["the ends under one heading", "Ends,,km / From,To / A,B,4 / B,C,5 / B,D,6", ["A1:B1", "C1:C2"]],
  [
    "two columns an end",
    "From,,To,,km / City,Country,City,Country / A,x,B,x,4 / B,x,C,y,5 / B,x,D,y,6",
    ["A1:B1", "C1:D1", "E1:E2"],
  ],
  [
    "a length in two units",
    "From,To,Length / ,,km,miles / A,B,4,2 / B,C,5,3 / B,D,6,4",
    ["A1:A2", "B1:B2", "C1:D1"],
  ],
  ["lettered ends", "Site,,Length / A,Z,fibre / A,B,4 / B,C,5 / B,D,6", ["A1:B1"]],
  [
    "a header of two rows that starts with a gap",
    "km,Ends,,Note / ,From,To,x / 4,A,B / 5,B,C / 6,B,D",
  ],
  ["lengths with no heading", "From,To / A,B,4 / B,C,5 / B,D,6"],
  ["demands below", `${PLAIN} /  / Demands / From,To,Gbps / A,D,9`],
  ["computed formulas", "From,To,km / A,B,=4 / B,C,=5 / B,D,=6"],
  [
    "uncomputed formulas that are not needed",
    "From,To,km,Fee / A,B,4,= / B,C,5,= / B,D,6,= / Total,,=",
  ],
]) {
  test(`a sheet with ${what} is read, also as its preview guesses`, () => {
    const bytes = book({ Sheet1: text }, { merged });
    assert.equal(linksOf(bytes), LINKS);
    assert.equal(linksOf(bytes, importNetwork(bytes).table.guess), LINKS);
  });
}

test("nodes may stand beside their links, and of two tables of links the user chooses", () => {
  const both = book({ Net: "Site,Lat,Lon,,From,To,km / A,46,7,,A,B,4 / B,47,8,,B,C,5 / C,48,9" });
  assert.deepEqual(graphOf(both).nodes[2], { id: "C", lon: 9, lat: 48 });
  const two = book({ Net: "From,To,km,,From,To,km / A,B,4,,A,C,9" });
  assert.deepEqual(assertAsked(two, /both/).sheets, ["Net (A:C)", "Net (E:G)"]);
  assert.equal(linksOf(two, { sheet: "Net (E:G)" }), "A>C:9");
});

test("a length on only some rows is not beside the table", () =>
  assert.equal(linksOf(book({ S: "A,B / B,C,5 / C,D" })), "A>B | B>C:5 | C>D"));

test("a hidden sheet counts only if it is named, or no other holds links", () => {
  const hidden = ["Links", "Nodes"];
  const old = book(
    { Links: "From,To / X,Y", Nodes: "id,x,y / A,1,2 / B,3,4", Plan: PLAIN },
    { hidden },
  );
  assert.equal(linksOf(old), LINKS);
  assert.match(reportOf(old), /Left out the hidden "Links", "Nodes"/);
  assert.equal(linksOf(old, { sheet: "Links" }), "X>Y");
  assert.match(
    reportOf(book({ Cover: "Backbone", Links: PLAIN }, { hidden })),
    /from hidden sheet "Links"/,
  );
});

test("a formula that was never computed is refused wherever it is needed", () => {
  for (const [sheets, line, address] of [
    [{ S: "From,To,km / A,B,4 / B,C,=" }, 3, "C3"],
    [{ S: "From,To,km / A,B,=0 / B,C,=0" }, 2, "C2"],
    [{ S: "A,B,=0 / B,C,=0" }, 1, "C1"],
    [{ S: "From,To,km / A,B,4 / =0,C,5" }, 3, "A3"],
    [{ S: ",A,B,C / A,0,4,5 / B,=0,0,6 / C,=0,=0,0" }, 3, "B3"],
    [{ Links: "From,To / A,B", Nodes: "id,lat,lon / A,1,2 / B,=0,3" }, 3, "B3"],
  ]) {
    const cause = new RegExp(`formula in ${address} was never computed; open`);
    assertRefused(book(sheets, { uncomputed: true }), line, cause);
  }
  assert.equal(linksOf(book({ S: "From,To,km / A,B,=0 / B,C,=5" })), "A>B:0 | B>C:5");
});

test("GNPy's sites with no type are amplifiers where they have two cables", () => {
  const Links = "Node A,Node Z,Distance (km) / A,B,4 / B,C,5";
  assert.equal(linksOf(book({ Nodes: "City,Type / A / B / C", Links })), "A>C:9");
  assert.equal(
    linksOf(book({ Nodes: "City,Type / A,core / B,edge / C,core", Links })),
    "A>B:4 | B>C:5",
  );
  const ring = book({ Nodes: "City,Type / A / B / C", Links: `${Links} / C,A,6` });
  assert.equal(graphOf(ring).nodes.length, 3);
});

test("a node's name is found under the headings that people give it", () => {
  const nameUnder = (heading) =>
    graphOf(
      book({
        Nodes: `Node_ID,Country name,${heading},Lat,Lon / 1,Norway,Oslo,59,10 / 2,Norway,Bergen,60,5`,
        Links: "From,To / 1,2",
      }),
    ).nodes[0].name;
  for (const heading of [
    "Location Name",
    "Location",
    "PoP name",
    "node_label",
    "Place",
    "Standort",
  ])
    assert.equal(nameUnder(heading), "Oslo", heading);
});
