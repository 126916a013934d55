import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import {
  assertAsked,
  assertRefused,
  files,
  graphOf,
  linksOf,
  reportOf,
  workbook,
} from "../support.js";

const SITES = [
  ["Sites"],
  [],
  ["Code", "Name", "Lat", "Lon"],
  ["b", "Bern", 46.9, 7.4],
  ["s", "Sion", 46.2, 7.3],
  ["#3", "Chur", 46.8, 9.5],
];
const CABLES = [
  ["From", "To", "km"],
  ["b", "s", 0.1 + 0.2],
  ["#3", "b", 200],
];

test("a workbook's links and nodes are found, whatever the sheets are called", () => {
  const book = workbook({ Notes: [["Drawn up in May"]], One: SITES, Two: CABLES });
  const { nodes, links } = graphOf(book);
  assert.deepEqual(nodes[2], { id: "#3", name: "Chur", lon: 9.5, lat: 46.8 });
  assert.deepEqual(
    links.map(({ weight }) => weight),
    [0.3, 200],
  );
  assert.match(
    reportOf(book),
    /nodes come from sheet "One".*links come from sheet "Two".*Left out "Notes"/s,
  );
});

test("a matrix may stand anywhere on a sheet", () => {
  const rows = [
    ["Distances"],
    [],
    ["", "", "A", "B", "C"],
    ["", "A", "", 4],
    ["", "B", 4, "", 5],
    ["", "C", "", 5],
  ];
  assert.equal(linksOf(workbook({ Sheet1: rows })), "A>B:4 | B>C:5");
});

test("of two sheets of links, the user chooses, unless their names do", () => {
  const other = [
    ["from", "to"],
    ["x", "y"],
  ];
  const book = workbook({ 2024: CABLES, 2030: other });
  assert.deepEqual(assertAsked(book, /both sheet "2024" and sheet "2030"/).sheets, [
    "2024",
    "2030",
  ]);
  assert.equal(linksOf(book, { sheet: "2030" }), "x>y");
  assert.equal(linksOf(workbook({ Demands: CABLES, Plan: other })), "x>y");
  assertRefused(book, undefined, /no sheet is called "1999"/, { sheet: "1999" });
});

test("a refusal names the sheet and the row", () => {
  const read = (sheets) => () => graphOf(workbook(sheets));
  assert.throws(
    read({ Nodes: SITES, Links: [...CABLES, ["b", "z", 1]] }),
    /sheet "Links", line 4: .*"z"/,
  );
  assert.throws(
    read({ Nodes: [...SITES, ["g", "Genf", "north"]], Links: CABLES }),
    /sheet "Nodes", line 7: .*"north"/,
  );
});

test("GNPy's amplifier sites are no nodes, and its distances have defaults", () => {
  const book = workbook({
    Nodes: [["City", "Type"], ["A", "ROADM"], ["i", "ILA"], ["j"], ["B", "ROADM"], ["C"]],
    Links: [
      ["", "", "east"],
      ["Node A", "Node Z", "Distance (km)", "Distance (km)"],
      ["A", "i", 50],
      ["j", "i", 20],
      ["j", "B"],
      ["B", "C", 9, 8],
    ],
    Eqpt: [
      ["Node A", "Node Z", "amp gain"],
      ["A", "i", 20],
    ],
  });
  assert.equal(linksOf(book), "A>B:150 | B>C:8");
  assert.match(
    reportOf(book),
    /80 km for 1 cable.*2 amplifier or splice sites.*differs by direction/s,
  );
});

test("a workbook that is damaged, or unpacks too far, is refused", () => {
  const book = workbook(
    { Links: CABLES },
    { "xl/worksheets/0.xml": randomBytes(3e5).toString("hex") },
  );
  const declaring = (size) => {
    const copy = Buffer.from(book);
    copy.writeUInt32LE(size, copy.lastIndexOf("xl/worksheets/0.xml") - 22);
    return copy;
  };
  assertRefused(declaring(2 ** 28 + 1), undefined, /more than the limit of 256 MB/);
  assertRefused(declaring(10), undefined, /more than the size that it declares/);
  assertRefused(book.subarray(0, 200), undefined, /cut short/);
  assertRefused(zipSync({ "a.csv": strToU8("a,b") }), undefined, /no .xlsx workbook/);
});

test("a table of nodes is split as its header is, whatever commas stand above and in it", () => {
  const nodes = "Sites, 2024\nBy us\nDraft\nid\tname\tx\ty\n1\tReno, NV\t3\t4\n2\tWaco, TX\t5\t6";
  const [first] = graphOf(files({ a: nodes, b: "from,to\n1,2" })).nodes;
  assert.deepEqual(first, { id: "1", name: "Reno, NV", x: 3, y: 4 });
});

test("a table of nodes with an empty column on its left keeps its first node", () => {
  const [first] = graphOf(files({ a: ",id,x,y\n,A,3,4\n,B,5,6", b: "from,to\nA,B" })).nodes;
  assert.deepEqual(first, { id: "A", x: 3, y: 4 });
});

test("a second file that is no text is refused as such", () =>
  assertRefused(files({ a: "from,to\nA,B", b: "id,x,y\nA\u0001,3,4" }), 2, /control character/));

test("two files join by whichever column the links name, in either order", () => {
  const nodes = "no;city;x;y\n1;Bern;1,5;2\n2;Sion;3;40\n3;Chur;5;6\nTotal;;9,5;48";
  const byName = graphOf(files({ a: nodes, b: "Bern Sion 4" })).nodes;
  assert.deepEqual(
    byName.map(({ id }) => id),
    ["Bern", "Sion", "Chur"],
  );
  const byNumber = graphOf(files({ b: "source,target\n1.0,2.0", a: nodes })).nodes;
  assert.deepEqual(byNumber[0], { id: "1.0", name: "Bern", x: 1.5, y: 2 });
  const ofMatrix = graphOf(files({ a: nodes, b: "0 4 0\n4 0 5\n0 5 0" })).nodes;
  assert.deepEqual(
    ofMatrix.map(({ name }) => name),
    ["Bern", "Sion", "Chur"],
  );
  assertRefused(
    files({ a: nodes, b: "Oslo Rome 4" }),
    undefined,
    /no table of the nodes that "b" links/,
  );
});

test("the Open Fibre Data Standard's two tables join", () => {
  const { nodes } = graphOf(
    files({
      "nodes.csv":
        "id,nodes/0/id,nodes/0/name,nodes/0/phase/id,nodes/0/location/coordinates\nn,1,Bern,1,7.4;46.9\nn,2,Sion,1,POINT (7.3 46.2)",
      "spans.csv": "id,spans/0/start,spans/0/end\nn,1,2",
    }),
  );
  assert.deepEqual(nodes[1], { id: "2", name: "Sion", lon: 7.3, lat: 46.2 });
});
