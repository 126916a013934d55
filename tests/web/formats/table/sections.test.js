import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAsked, assertRefused, graphOf, linksOf, reportOf } from "../support.js";

const LINKS = "A>B:4 | B>C:5";

for (const [what, text, links = LINKS] of [
  [
    "titles in brackets",
    "[nodes]\nA 10 20\nB 30 5\nC 7 7\n[links]\nA B 4\nB C 5\n[demands]\nA C 9",
  ],
  ["titles in comments", "# Links\nA B 4\nB C 5\n\n# Demands\nA C 9\nB A 2"],
  ["titles with counts", "NODES 3\nA\nB\nC\nEDGES 2\nA B 4\nB C 5"],
  ["demands first", "Traffic:\nfrom,to,Gbps\nA,C,9\n\nLinks:\nfrom,to,km\nA,B,4\nB,C,5"],
  [
    "a spreadsheet's padding",
    "Links;;\nfrom;to;km\nA;B;4\nB;C;5\n;;\nSites;;\nname;lat;lon\nA;1;2\nB;3;4\nC;5;6",
  ],
  [
    "Markdown's headings",
    "## Sites\n\n|id|x|y|\n|---|---|---|\n|A|1|2|\n|B|3|4|\n|C|5|6|\n\n## Links\n\n|from|to|km|\n|---|---|---|\n|A|B|4|\n|B|C|5|",
  ],
  ["only headers, nodes last", "from,to,km\nA,B,4\nB,C,5\n\nid,x,y\nA,1,2\nB,3,4\nC,5,6"],
  ["only headers and no gap", "id,x,y\nA,1,2\nB,3,4\nC,5,6\nfrom,to,km\nA,B,4\nB,C,5"],
  ["untitled links, then demands", "A B 4\nB C 5\n\nDEMANDS\nA C 9"],
  ["a comment over a group of links", "A B 4\nA B 4\n# routers\nB C 5"],
  ["titles of several words", "Physical links\nA B 4\nB C 5\n\nTraffic matrix\nA C 9"],
  [
    "such titles in comments",
    "# core links\nA B 4\n\n# customer sites\nB C 5\n\n# traffic (Gb/s)\nA C 9",
  ],
  ["headers in comments", "# from to km\nA B 4\nB C 5\n\n# src dst demand\nA C 9"],
  ["lines that end them", "BEGIN NODES\nA\nB\nC\nEND NODES\nBEGIN LINKS\nA B 4\nB C 5\nEND LINKS"],
  ["one tagged link", "node 1 0 0\nnode 2 5 5\nlink 1 2 7", "1>2:7"],
  ["the same comment twice", "# links\nA B 4\n# links\nB C 5"],
  ["a gap and the same header", "from,to,km\nA,B,4\n\nfrom,to,km\nB,C,5"],
  ["a gap and a link with no length", "A B 4\nB C 5\n\nC D", `${LINKS} | C>D`],
  ["tags that are the field's words", "site;A\nsite;B\nsite;C\nspan;A;B;4\nspan;B;C;5"],
  ["tags", "node,A,10,20\nnode,B,30,5\nnode,C,7,7\nlink,A,B,4\nlink,B,C,5\ndemand,A,C,9"],
  ["one tag", "EDGE 1 2 40\nEDGE 1 3 50", "1>2:40 | 1>3:50"],
  [
    "letters as tags",
    "t 3\nv 0 a\nv 1 b\nv 2 c\ne 0 1 7\ne 1 2 8\ne 2 0 9",
    "0>1:7 | 1>2:8 | 2>0:9",
  ],
  ["tags and colons", "link: A B 4\nlink: B C 5"],
  ["a hub that could be a tag", "a b 4\na c 5\na d 6", "a>b:4 | a>c:5 | a>d:6"],
]) {
  test(`tables in one file with ${what} are read`, () => assert.equal(linksOf(text), links));
}

test("a section of nodes places them, and the report names each section", () => {
  const text = "LINKS\nA B 4\n\nNODES\nname lon lat\nA 4 50\nB 6 51\n\nDEMANDS\nA B 20";
  assert.deepEqual(graphOf(text).nodes[1], { id: "B", lon: 6, lat: 51 });
  assert.match(reportOf(text), /nodes come from the section "NODES".*Left out "DEMANDS"/s);
  assertRefused(text.replace("A B 4", "A B 4\nA Z 5"), 3, /"Z", but no node/);
});

test("a tagged node's repeated id is no coordinate", () => {
  const text = "site,0,'0',10,400\nsite,1,'1',35,600\nlink,0,1,9\nlink,1,0,9";
  assert.deepEqual(graphOf(text).nodes[1], { id: "1", x: 35, y: 600 });
});

test("of two tables of links, the user chooses", () => {
  for (const [text, names] of [
    ["from,to,km\nA,B,4\nB,C,5\n\nsrc,dst,Gbps\nA,C,9", ["table at line 1", "table at line 5"]],
    [
      "Today\nfrom,to,km\nA,B,4\nB,C,5\n\nPlanned\nfrom,to,km\nA,C,9",
      ["table at line 1", "Planned"],
    ],
    ["A B 4\nB C 5\n\nBackup links\nA C 9", ["table at line 1", "Backup links"]],
    ["A B 4\nB C 5\nB A 4\n\nwho whom much\nA C 9", ["table at line 1", "table at line 5"]],
  ]) {
    const { sheets, guess } = assertAsked(text, /both the .* hold links/);
    assert.deepEqual(sheets, names);
    assert.equal(linksOf(text, guess), LINKS);
    assert.match(linksOf(text, { sheet: names[1] }), /^A>C/);
  }
});

test("a second table of words alone is not taken for more links", () =>
  void assertAsked("from,to\nA,B\nB,C\n\nname,role\nA,core\nB,edge", /table at line 5/));

test("demands under a title that is not understood do not pass for the links", () => {
  const text = "Links\nup,down,km\nA,B,4\nB,C,5\nB,A,4\n\nDemands,,,draft\nfrom,to,Gbps\nA,C,9";
  assert.equal(linksOf(text, assertAsked(text, /both the section "Links"/).guess), "A>C");
});

test("positions below links are no links, though no title or header says so", () => {
  for (const text of [
    "A,B,4\nB,C,5\nC,A,6\n\nA,10,20\nB,30,5\nC,700,8",
    "from,to,km\nA,B,4\nB,C,5\nC,A,6\n\nA,10,20\nB,30,5\nC,700,8",
    "1 2 4\n2 3 5\n3 1 6\n\n1 10.5 20\n2 30 5\n3 700 8",
  ]) {
    const { nodes, links } = graphOf(text);
    assert.deepEqual([nodes.length, links.length, nodes[2].x, nodes[2].y], [3, 3, 700, 8], text);
  }
  assert.equal(graphOf("1 2 4\n2 3 5\n3 1 6\n\n1 4 2.5\n2 4 5").links.length, 5);
});

test("a blank line alone does not make positions of the rows below it", () => {
  const matrix = "0 3 -1 2.5 1\n3 0 4 -1 2\n-1 4 0 6 3\n2.5 -1 6 0 4\n1 2.5 3 4 0";
  for (const [text, links] of [
    ["Core network\nSecond draft\nfrom to km\n\n1 2 5\n2 3 6\n3 1 7", 3],
    [matrix.replaceAll("\n", "\n\n"), 8],
    [matrix.replace("3\n2.5", "3\n\n2.5"), 8],
    ["A B 1\nB C 2\nC A 3\n\nA 1 5\n1 B 4", 5],
    ["A B 1\nB C 2\nC A 3\n\nA 1 5\nB 2 4\n1 2 3", 6],
  ]) {
    assert.equal(graphOf(text).links.length, links, text);
  }
});

test("a column of lengths is not taken for a missing end", () => {
  assertAsked("from,km\nA,4\nA,5\nB,6\nB,7", /the column "km" would hold nodes/);
});
