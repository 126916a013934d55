import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, graphOf, linksOf, reportOf } from "../support.js";

for (const [what, body, links] of [
  ["a chain", "a -- b -- c [weight=2]", "a>b:2 | b>c:2"],
  ["groups as ends", "a -- {b c}; d, e -- subgraph s { f }", "a>b | a>c | d>f | e>f"],
  [
    "defaults that end with their block",
    "edge [len=3] { edge [len=4] a -- b } b -- c",
    "a>b:4 | b>c:3",
  ],
  [
    "settings, ports and comments",
    "rankdir=LR /* x -- y */ a:p:n -- b // c -- d\n# e -- f\n",
    "a>b",
  ],
  [
    "quoted and joined names",
    '"New" + " York" -- "a \\"b\\"" -- 01 -- Zürich',
    'New York>a "b" | a "b">01 | 01>Zürich',
  ],
  ["lengths as labels", 'a -- b [label="40 km"]; b -- c [label=7]', "a>b:40 | b>c:7"],
  ["numbers that steer the drawing", "edge [labeldistance=2, minlen=3] a -- b [label=7]", "a>b:7"],
  ["a repeated edge", "a -- b [len=5]; b -- c [len=2]; b -- a [len=9]", "a>b:9 | b>c:2"],
  ["a default set between repeats", "a -- b [len=5]; edge [len=1]; a -- b [color=red]", "a>b:5"],
  ["a reopened subgraph", "subgraph s { a } subgraph s { b } h -- subgraph s {}", "h>a | h>b"],
  ["a subgraph named again", "subgraph s { a { b } } h -- subgraph s;", "h>a | h>b"],
  [
    "a reopened subgraph's defaults",
    "subgraph s { edge [len=4] } a -- b; subgraph s { b -- c }",
    "a>b | b>c:4",
  ],
  ["other labels", 'a -- b [label="10G"]', "a>b"],
]) {
  test(`DOT with ${what} is read`, () =>
    assert.equal(linksOf(`strict graph G {\n${body}\n}`), links));
}

test("DOT's labels are names, and its y grows upwards", () => {
  const text =
    '/* a */ Graph { node [label="\\N"] a [label=<<b>Le</b> Mans>, pos="1,200!"] b [pos="3,0"] a -- b }';
  assert.deepEqual(graphOf(text).nodes, [
    { id: "a", name: "Le Mans", x: 1, y: -200 },
    { id: "b", name: "b", x: 3, y: 0 },
  ]);
});

test("a digraph's one-way links are reported", () => {
  assert.match(
    reportOf("digraph { a -> b [dir=both]; b -> c [dir=back] }"),
    /1 link \("c" to "b"\)/,
  );
});

test("only a strict graph updates a repeated edge, and a digraph by direction", () => {
  assert.equal(linksOf("graph { a -- b [len=5]; a -- b [len=9] }"), "a>b:5");
  const text = "strict digraph { a -> b [len=1]; b -> a [len=2]; a -> b [len=3] }";
  assert.equal(linksOf(text, { directed: true }), "a>b:3 | b>a:2");
});

test("DOT is known after any comments", () => {
  for (const opening of [
    "/*####\n# Net #\n####*/\ngraph G",
    "/* see\n// http://example.org */ graph",
    '# 1 "net.gv"\n// a /* b\n/** c **/\nstrict\ngraph "My // net" // d\n',
    "/* A = [0 1; 1 0] */ graph /* e */ G /* f */",
  ]) {
    assert.equal(linksOf(`${opening} { a -- b }`), "a>b", opening);
  }
});

test("broken DOT is refused at its line", () => {
  assertRefused("graph {\n a -- ;\n}", 2, /expected a name, but found ";"/);
  assertRefused('graph {\n a -- "b\n}', 2, /no closing quote/);
  assertRefused("graph {\n a -- b", 2, /the file ends/);
});
