import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { assertAsked, assertRefused, graphOf, linksOf, reportOf } from "../support.js";

const NUMBERED = "0>1:12 | 0>3:7.5 | 1>2:30";
const NAMED = "A>B:12 | A>D:7.5 | B>C:30";

for (const [what, text, links] of [
  ["zeros", "0 12 0 7.5\n12 0 30 0\n0 30 0 0\n7.5 0 0 0", NUMBERED],
  ["counts above it", "4\n6\n0 12 0 7.5\n12 0 30 0\n0 30 0 0\n7.5 0 0 0", NUMBERED],
  ["blanks", ",12,,7.5\n12,,30,\n,30,,\n7.5,,,", NUMBERED],
  ["dashes and decimal commas", "-;12;-;7,5\n12;-;30;-\n-;30;-;-\n7,5;-;-;-", NUMBERED],
  ["inf", "0 12 inf 7.5\n12 0 30 Inf\n∞ 30 0 inf\n7.5 INF inf 0", NUMBERED],
  ["-1", "0 12 -1 7.5\n12 0 30 -1\n-1 30 0 -1\n7.5 -1 -1 0", NUMBERED],
  ["nines", "0 12 999 7.5\n12 0 30 999\n999 30 0 999\n7.5 999 999 0", NUMBERED],
  ["a stand-in on the diagonal", "50 12 50 7.5\n12 50 30 50\n50 30 50 50\n7.5 50 50 50", NUMBERED],
  [
    "NumPy's exponents",
    "0.0e+00 1.2e+01 0.0e+00\n1.2e+01 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00",
    "0>1:12 | 1>2:1",
  ],
  ["only its upper triangle", "0 12 0 7.5\n0 30 0\n0 0\n0", NUMBERED],
  ["only its lower triangle", "0\n12 0\n0 30 0\n7.5 0 0 0", "1>0:12 | 2>1:30 | 3>0:7.5"],
  ["ones", "0 1 1\n1 0 0\n1 0 0", "0>1 | 0>2"],
  ["JSON's brackets", "[[0,12,0,7.5],[12,0,30,null],[0,30,0,0],[7.5,0,0,0]]", NUMBERED],
  [
    "one blank on the diagonal",
    ",12,5,7.5\n12,0,0,0\n5,0,0,0\n7.5,0,0,0",
    "0>1:12 | 0>2:5 | 0>3:7.5",
  ],
  ["numbers as JSON strings", '[["0","4","0"],["4","0","5"],["0","5","0"]]', "0>1:4 | 1>2:5"],
  [
    "NumPy's brackets",
    "[[ 0. 12.  0.  7.5]\n [12.  0. 30.  0.]\n [0. 30. 0. 0.]\n [7.5 0. 0. 0.]]",
    NUMBERED,
  ],
  [
    "C's braces",
    "int d[4][4] = {{0,12,0,7.5},\n{12,0,30,0},\n{0,30,0,0},\n{7.5,0,0,0}};",
    NUMBERED,
  ],
  ["MATLAB's semicolons", "A = [0 12 0 7.5; 12 0 30 0;\n 0 30 0 0; 7.5 0 0 0];", NUMBERED],
  [
    "names in JSON",
    '{"nodes":["A","B","C","D"],"matrix":[[0,12,0,7.5],[12,0,30,0],[0,30,0,0],[7.5,0,0,0]]}',
    NAMED,
  ],
  ["names on both sides", "Km\nfrom/to,A,B,C,D\nA,0,12,,7.5\nB,12,0,30\nC,,30\nD,7.5", NAMED],
  ["rows in another order", "A B C D\nD 7.5 0 0 0\nA 0 12 0 7.5\nC 0 30 0 0\nB 12 0 30 0", NAMED],
  ["colons", "0:12:0:7.5\n12:0:30:0\n0:30:0:0\n7.5:0:0:0", NUMBERED],
  [
    "a function around it",
    "function D = net()\n% km\nn = 4;\nD = [0 12 0 7.5\n12 0 30 0\n0 30 0 0\n7.5 0 0 0];\nend",
    NUMBERED,
  ],
  [
    "a script around it",
    "import numpy as np\nd = np.array([[0,12,0,7.5],[12,0,30,0],\n[0,30,0,0],[7.5,0,0,0]])\nprint(d[0])",
    NUMBERED,
  ],
  ["names above", "A,B,C,D\n0,12,0,7.5\n12,0,30,0\n0,30,0,0\n7.5,0,0,0", NAMED],
  ["names on the left", "A 0 12 0 7.5\nB 12 0 30 0\nC 0 30 0 0\nD 7.5 0 0 0", NAMED],
  ["numbers for names", ",1,2,3\n1,0,5,0\n2,5,0,6\n3,0,6,0", "1>2:5 | 2>3:6"],
  ["pandas' header", "0,1,2,3\n0,12,0,7.5\n12,0,30,0\n0,30,0,0\n7.5,0,0,0", NUMBERED],
  ["Markdown's bars", "| |A|B|\n|---|---|---|\n|A|0|4|\n|B|4|0|", "A>B:4"],
]) {
  test(`a matrix with ${what} is read`, () => assert.equal(linksOf(text), links));
}

test("a matrix that differs by direction says so", () => {
  const text = "0 5 0\n4 0 2\n0 0 0";
  assert.equal(linksOf(text), "0>1:4 | 1>2:2");
  assert.match(reportOf(text), /differs by direction.*one direction only/s);
});

test("a large number that may be a length is asked about", () => {
  const text = "0 800 1000 450\n800 0 700 1000\n1000 700 0 900\n450 1000 900 0";
  assert.equal(assertAsked(text, /1000 may be a length/).guess.noLink, 1000);
  assert.equal(graphOf(text, { noLink: 1000 }).links.length, 4);
  assert.match(reportOf(text, { noLink: "none" }), /6 links.*Every pair/s);
});

test("of two matrices in a script, the user chooses", () => {
  const text = "D = [0 4 0; 4 0 5; 0 5 0];\nT = [0 0 9; 0 0 8; 9 8 0];";
  assert.deepEqual(assertAsked(text, /both "D" and "T"/).sheets, ["D", "T"]);
  assert.equal(linksOf(text, { sheet: "T" }), "0>2:9 | 1>2:8");
});

test("a broken matrix is refused at its line", () => {
  const rows = ["0 1 0 0 2", "1 0 3 0 0", "0 3 0 4 0", "0 0 4 0 5", "2 0 0 5 0"];
  assertRefused(rows.with(2, "0 3 0 4").join("\n"), 3, /4 values, but the matrix has 5 rows/);
  assertRefused(rows.with(3, "0 0 4 0 far").join("\n"), 4, /"far" is not a number/);
  assertRefused(rows.with(1, "1 0 -3 0 0").join("\n"), 2, /negative/);
  assertAsked(rows.slice(0, 4).join("\n"), /like a matrix, but its 4 rows of 5 cells/);
  assertAsked("about 0,7,2\n7,0,3\n2,3,0\n1,1,1", /like a matrix/);
  assertRefused(",A,B,C\nA,0,?4,1\nB,4,0,0\nC,1,0,0", 2, /"\?4" is not a number/);
});

test("any ring with chords reads back from its matrix, however it is written", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 2, max: 900 }), { minLength: 4, maxLength: 12 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 1 }),
    fc.constantFrom("0", "-", "inf", "9999"),
    fc.constantFrom(" ", "\t", ",", ";"),
    fc.boolean(),
    (lengths, chords, gap, separator, named) => {
      const size = lengths.length;
      const cells = lengths.map((_, row) => lengths.map((_, at) => (row === at ? 0 : gap)));
      const pairs = [...lengths.keys()].map((at) => [at, at + 1]).concat(chords);
      for (const [a, b] of pairs.map((pair) => pair.map((end) => end % size))) {
        if (a !== b) cells[a][b] = cells[b][a] = lengths[a];
      }
      const ids = lengths.map((_, at) => (named ? `n${at}` : `${at}`));
      const rows = named ? [["", ...ids], ...cells.map((row, at) => [ids[at], ...row])] : cells;
      const expected = cells.flatMap((row, a) =>
        row.flatMap((weight, b) =>
          a < b && weight !== gap ? { source: ids[a], target: ids[b], weight } : [],
        ),
      );
      assert.deepEqual(graphOf(rows.map((row) => row.join(separator)).join("\n")).links, expected);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 200 });
});
