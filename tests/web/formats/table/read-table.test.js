import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import {
  assertAsked,
  assertRefused,
  graphOf,
  importNetwork,
  linksOf,
  reportOf,
} from "../support.js";

for (const [what, text, doubt] of [
  ["nodes under x and y", "id,x,y\n1,2,3\n2,3,1\n3,1,2", /list of nodes/],
  ["nodes with no header", "1 410 77\n2 95 530\n3 260 18", /list of nodes/],
  ["named nodes with no header", "Bern;46,9;7,4\nSion;46,2;7,3", /list of nodes/],
  ["ids and names", "0 Bern\n1 Sion\n2 Chur", /list of nodes/],
  ["cities and their countries", "Paris,FR,21\nLyon,FR,5\nRome,IT,28\nPisa,IT,1", /list of nodes/],
  ["nodes in JSON rows", "[[1,40,90],[2,75,10],[3,33,61]]", /list of nodes/],
  ["zeros and ones", "1 0 0\n1 1 0\n0 1 1\n0 0 1", /like a matrix/],
  ["METIS's lists", "4 5\n2 3\n1 3 4\n1 2 4\n2 3", /lists of neighbours/],
  ["bare coordinates", "46.9 7.4\n46.2 7.3\n46.8 9.5", /list of nodes/],
  ["split names before a dictionary", "Le Mans Tours {'weight': 1}", /names seem to hold spaces/],
  ["split names", "Le Mans Tours 5\nTours La Baule 6\nLa Baule Brest 7", /hold spaces/],
  ["a count that its nodes exceed", "3 9\n1 2 5\n2 3 5\n3 4 5\n1 4 5", /counts 3 and 9/],
  ["a first row that may be counts", "4 3 9\n1 2 5\n2 3 5\n1 4 5", /may count the nodes/],
  ["a matrix's names alone", ",Bern,Sion,Chur,Genf", /no rows below it/],
  ["links under a title", "German network\nA B\nB C\nC D\nD A", /may be a title/],
  ["unknown headings", "Gerät;Gegenstelle\nA;B\nB;C\nC;A", /title or a header/],
  ["unknown headings and words", "Left,Right,Kind\nr1,r2,fibre\nr2,r3,radio", /title or a header/],
  ["pandas' numbered headings", "0,1\nA,B\nB,C\nC,A", /title or a header/],
  ["unknown headings over one link", "Device,Peer\nr1,r2", /title or a header/],
  ["x and y alone", "x,y\n10,20\n30,40\n20,10\n55,3", /list of nodes/],
  ["a tag before a star", "fiber,1,2,40\nfiber,1,3,50\nfiber,1,4,5", /what the row is/],
  ["numbered links of a star", "1 7 8 40 9\n2 7 9 50 9\n3 7 6 60 9", /labels or lengths/],
  ["lengths before the ends", "70 1 2\n80 2 3\n95 3 4\n60 4 1", /labels or lengths/],
  ["names under a title with a year", "Backbone 2024\nA B\nB C\nC A", /may be a title/],
  ["lengths under such a title", "Core network 2024\nA B 4\nB C 5\nC A 6", /may be a title/],
  ["numbers under such a title", "Core network, 2024\n1,2\n2,3\n3,1", /may be a title/],
  ["one row of numbers", "3 14 15 92 65", /one row of 5 cells/],
  ["one row under a title", "Terminals\n3,14,15,92", /one row of 4 cells/],
  ["one row of names", "Paris,Rome,Oslo", /one row of 3 cells/],
  [
    "positions in Markdown",
    "| n | x | y |\n|---|---|---|\n| 1 | 1 | 2 |\n| 2 | 2 | 3 |\n| 3 | 3 | 1 |",
    /list of nodes/,
  ],
  ["positions from pandas", ",x,y\n0,1,2\n1,2,3\n2,3,1", /list of nodes/],
  ["positions before names", "x,y,label\n1,2,a\n2,3,b\n3,1,c", /list of nodes/],
  ["positions on a grid", "0.5 0.25\n0.25 0.75\n0.75 0.5", /list of nodes/],
  ["positions around the origin", "-1 0\n0 -1\n1 0\n0 1", /list of nodes/],
  ["named positions on a grid", "n1 0 0\nn2 0 1\nn3 1 0\nn4 1 2", /list of nodes/],
  ["rows with an unknown tag", "vez 1 2 70\nvez 2 3 80\nvez 3 1 90", /what the row is/],
  ["neighbours or weights", "1 2 3\n2 3\n3 4\n4 1 2", /a node and its neighbours, or a link/],
]) {
  test(`a table of ${what} is not taken for links unasked`, () => void assertAsked(text, doubt));
}

for (const [what, text, links] of [
  ["three counts", "3 4 2\n1 2 5\n2 3 6\n1 3 7\n3 1 7", "1>2:5 | 2>3:6 | 1>3:7"],
  [
    "paths as headings",
    "id,spans/0/id,spans/0/start,spans/0/end,spans/0/fibreLength\nn,1,7,8,40",
    "7>8:40",
  ],
  ["ids as floats", "source,target\n1,2.0\n2,3.0", "1>2 | 2>3"],
  ["ids that are no floats", "source,target\n1,1.0\n1.0,1.1", "1>1.0 | 1.0>1.1"],
  ["CAIDA's siblings", "1|2|-1\n2|3|2", "1>2 | 2>3"],
  [
    "a square of links",
    "1 2 9 4 4\n2 3 8 4 4\n1 3 7 4 4\n3 4 6 4 4\n4 5 5 4 4",
    "1>2:9 | 2>3:8 | 1>3:7 | 3>4:6 | 4>5:5",
  ],
  ["a hub that is listed first", "1 0\n2 0\n3 0\n1 2\n2 3", "1>0 | 2>0 | 3>0 | 1>2 | 2>3"],
  ["neighbours after colons", "A: B C\nB: C D\nC:", "A>B | A>C | B>C | B>D"],
  ["neighbours in rows of one length", "0 1 3\n1 0 2\n2 1 3\n3 2 0", "0>1 | 0>3 | 1>2 | 2>3"],
  ["NetworkX's adjacency list", "# GMT\n0 1 2\n1 2\n2 3\n3", "0>1 | 0>2 | 1>2 | 2>3"],
  ["neighbours with weights", "1 2:70 3:80\n2 3(9)\n3", "1>2:70 | 1>3:80 | 2>3:9"],
  ["Inet's blocks", "3 2\n0\t1\t2\n1\t2\t0\n2\t0\t1\n0\t1\t40\n1\t2\t50", "0>1:40 | 1>2:50"],
  ["such blocks with no counts", "1 40 90\n2 75 10\n3 33 61\n1 2 8\n2 3 9", "1>2:8 | 2>3:9"],
  [
    "labels, numbers and words",
    "L1 1 2 40 fibre\nL2 2 3 50 radio\nL3 3 1 60 fibre",
    "1>2:40 | 2>3:50 | 3>1:60",
  ],
  [
    "a rule and words beside a star",
    "| Left | Right | Kind | km |\n|---|---|---|---|\n| A | B | fibre | 4 |\n| A | C | radio | 5 |",
    "A>B:4 | A>C:5",
  ],
  ["a length between its ends", "A 4 B\nB 5 C\nC 6 A", "A>B:4 | B>C:5 | C>A:6"],
  [
    "labels and kinds first",
    "L1,fibre,A,B,4\nL2,radio,B,C,5\nL3,fibre,C,A,6",
    "A>B:4 | B>C:5 | C>A:6",
  ],
  [
    "words after a star",
    "0 1 40 fibre up\n0 2 50 fibre up\n0 3 60 fibre up",
    "0>1:40 | 0>2:50 | 0>3:60",
  ],
  ["labels and a total", "L1,A,B,4\nL2,B,C,5\nL3,A,C,6\nTotal,,,15", "A>B:4 | B>C:5 | A>C:6"],
  ["colons", "A:B:5\nB:C:6", "A>B:5 | B>C:6"],
  ["zeros for lengths", "from,to,km\nA,B,0\nB,C,0.0", "A>B | B>C"],
  ["zeros for lengths, and costs", "from,to,km,cost\nA,B,0,4\nB,C,0,5", "A>B:4 | B>C:5"],
  ["zeros before the weights", "A B 0 70\nB C 0 80", "A>B:70 | B>C:80"],
  ["some zeros", "A B 0\nB C 8", "A>B:0 | B>C:8"],
  ["p-median's repeated links", "3 4 1\n1 2 5\n2 3 6\n2 1 50\n2 3 4", "1>2:50 | 2>3:4"],
  ["a sum beside it", "from,to,km,,Total,9\nA,B,4,,Most,5\nB,C,5\n,,,,Least,4", "A>B:4 | B>C:5"],
  ["a header of two rows", "Ends,,km\nFrom,To,\nA,B,4", "A>B:4"],
  ["headed blocks", "id,x,y\n1,4,9\n2,7,1\n\nfrom,to,km\n1,2,8", "1>2:8"],
]) {
  test(`a table with ${what} is read`, () => assert.equal(linksOf(text), links));
}

test("the user's word settles a doubt, and the preview's guess can be given as it is", () => {
  const text = "1 2 3\n2 3\n3 4\n4 1 2";
  const { rows, guess } = assertAsked(text, /neighbours/);
  assert.deepEqual(rows[1], { line: 2, cells: ["2", "3"] });
  assert.equal(linksOf(text, guess), "1>2 | 1>3 | 2>3 | 3>4 | 4>1 | 4>2");
  assert.equal(linksOf(text, { table: "links" }), "1>2:3 | 2>3 | 3>4 | 4>1:2");
  const counted = "4 3 9\n1 2 5\n2 3 5\n1 4 5";
  assert.equal(graphOf(counted, { firstLine: 1 }).links.length, 4);
  assert.equal(graphOf(counted, { firstLine: 2 }).links.length, 3);
});

test("the guess at an unknown header or tag reads the table, and zeros can be chosen", () => {
  const asGuessed = (text) => linksOf(text, assertAsked(text, /may/).guess);
  assert.equal(asGuessed("Gerät;Gegenstelle\nA;B\nB;C"), "A>B | B>C");
  assert.equal(asGuessed("k 1 2 70\nk 2 3 80\nk 3 1 90"), "1>2:70 | 2>3:80 | 3>1:90");
  assert.equal(linksOf("X,Y\nA,B\nB,C", { table: "links" }), "X>Y | A>B | B>C");
  assert.match(reportOf("from,to,km\nA,B,0"), /"km" for the weight, as it is 0 everywhere/);
  assert.equal(linksOf("from,to,km\nA,B,0", { weight: "km" }), "A>B:0");
});

test("one list of numbers in JSON is refused as such", () =>
  assertRefused("[2, 5, 8, 13]", undefined, /one list of numbers/));

test("columns are chosen by number or heading", () => {
  const text = "km,up,down,toll\n5,A,B,2\n6,B,C,3";
  assert.equal(linksOf(text, { columns: ["3", "2", "toll"] }), "B>A:2 | C>B:3");
  assert.equal(linksOf(text, { columns: ["UP", "down", "none"] }), "A>B | B>C");
  assertRefused(text, 1, /no column "side".*"toll"/, { columns: ["up", "side"] });
  assertRefused(text, undefined, /of their own/, { columns: ["up", "2"] });
});

test("Inet's nodes keep their positions, and its counts are checked", () => {
  const text = "3 3\n0 40 90\n1 75 10\n2 33 61\n0 1 8\n1 2 9\n0 2 4";
  assert.deepEqual(graphOf(text).nodes[1], { id: "1", x: 75, y: 10 });
  assertRefused(text.slice(0, -6), 1, /declares 3 links but lists 2/);
});

test("OR-Library's terminals are the request", () => {
  const text = " 4 3\n 1 2 8\n 2 3 4\n 2 4 2\n 3\n 3 1\n 4\n";
  const { demands, metric } = importNetwork(text).scenario;
  assert.deepEqual([demands, metric], [[{ source: "3", destinations: ["1", "4"] }], "weight"]);
  assertRefused(text.replace("3 1\n", "3 9\n"), 6, /terminal 9 is no node/);
});

test("a unit in a heading or in the cells is kept", () => {
  assert.equal(graphOf("from,to,Length (km)\nA,B,4").weightUnit, "km");
  assert.equal(graphOf("A,B,4 miles").weightUnit, "mi");
  assert.equal(graphOf("from,to,length\nA,B,4").weightUnit, undefined);
  assert.equal(graphOf("from,to,cost/km\nA,B,4").weightUnit, undefined);
});

test("arrows and Gephi's types give directions", () => {
  assert.match(reportOf("A -> B\nB -> C"), /2 links .* in one direction only/);
  assert.match(
    reportOf("Source,Target,Type\nA,B,Undirected\nB,C,Directed"),
    /1 link \("B" to "C"\)/,
  );
});

test("a tree with small weights is read as its links, whichever way they point", () => {
  const links = fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.integer({ min: 1, max: 9 })), {
    minLength: 6,
  });
  const property = fc.property(links, (picks) => {
    const expected = picks.map(([parent, flipped, weight], at) => {
      const ends = [`${parent % (at + 1)}`, `${at + 1}`];
      return { source: ends[Number(flipped)], target: ends[Number(!flipped)], weight };
    });
    const text = expected.map((link) => Object.values(link).join(" ")).join("\n");
    assert.deepEqual(graphOf(`${picks.length + 1}\n${text}`).links, expected);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
