import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const built = (path) => fileURLToPath(new URL(`../../../build/${path}`, import.meta.url));
assert.ok(existsSync(built("beamfork-convert")), "run scripts/build first");

const folder = mkdtempSync(join(tmpdir(), "beamfork-convert-"));
after(() => rmSync(folder, { recursive: true }));

function run(command, args, input) {
  return spawnSync(built(command), args, { input, encoding: "utf8", maxBuffer: 1 << 26 });
}
const convert = (input, ...flags) => run("beamfork-convert", ["-", ...flags], input);
const scenarioOf = (input, ...flags) => JSON.parse(convert(input, ...flags).stdout);

const names = ["Zürich", "Perth, WA", "Hub", "Hub", "Rome", "Oslo", "Rome,Oslo"];
const NETWORK = JSON.stringify({
  nodes: names.map((name) => ({ name })),
  links: names.slice(1).map((_, source) => ({ source, target: source + 1 })),
});
const STP = "SECTION Graph\nNodes 3\nE 1 2 5\nE 2 3 4\nEND\nSECTION Terminals\nT 1\nT 3\nEND\nEOF";

test("with no request it prints the network alone, and the report apart", () => {
  const file = join(folder, "net");
  writeFileSync(file, "A,B,2");
  const { status, stdout, stderr } = run("beamfork-convert", [file]);
  assert.equal(status, 0);
  assert.deepEqual(JSON.parse(stdout), {
    version: 1,
    graph: { nodes: [{ id: "A" }, { id: "B" }], links: [{ source: "A", target: "B", weight: 2 }] },
  });
  assert.match(stderr, /2 nodes and 1 link/);
});

test("nodes are found by id or name, commas and accents included", () => {
  const flags = [
    "--source",
    "zurich",
    "--to",
    "Perth, WA,3, Oslo",
    "--to",
    "Rome\\,Oslo",
    "-k",
    "2",
  ];
  const { demands, k } = scenarioOf(NETWORK, ...flags);
  assert.deepEqual(demands, [{ source: "0", destinations: ["1", "3", "5", "6"] }]);
  assert.equal(k, 2);
});

test("flags are laid over the file's request", () => {
  const { graph: _, ...rest } = scenarioOf(STP, "--source", "3", "--metric", "hops");
  assert.deepEqual(rest, {
    version: 1,
    demands: [{ source: "3", destinations: ["1"] }],
    metric: "hops",
  });
  const waxman = '{"graph":{"waxman":{"nodes":9}},"view":{"a":[]}}';
  assert.deepEqual(scenarioOf(waxman, "--source", "0", "--to", "8"), {
    ...JSON.parse(waxman),
    demands: [{ source: "0", destinations: ["8"] }],
  });
  const priced = waxman.replace("{", '{"prices":{"router":9,"currency":"EUR"},');
  assert.deepEqual(scenarioOf(priced, "--router-price", "0", "--load-price", "2.5").prices, {
    router: 0,
    currency: "EUR",
    load: 2.5,
  });
});

test("bad input exits with 1 and names the cause", () => {
  for (const [{ status, stdout, stderr }, cause] of [
    [
      convert(NETWORK, "--source", "Hub", "--to", "0"),
      /2 nodes are called "Hub"; give an id: "2", "3"/,
    ],
    [convert(NETWORK, "--source", "Rom", "--to", "0"), /"Rom"; did you mean "Rome"/],
    [convert(NETWORK, "--source", "0", "--to", "Rome,Oslo"), /could be one node or 2/],
    [convert("A B 1\nB C -1"), /standard input: line 2: "-1" is negative/],
    [run("beamfork-convert", [join(folder, "absent")]), /absent: no such file/],
  ]) {
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, cause);
  }
});

test("bad usage exits with 2", () => {
  for (const flags of [
    ["--colour"],
    ["-k", "1.5"],
    ["--routing", "fast"],
    ["--source", "0"],
    ["more"],
    ["--short"],
    ["--router-price=-1"],
  ]) {
    const { status, stdout, stderr } = convert(NETWORK, ...flags);
    assert.deepEqual([status, stdout], [2, ""], flags.join(" "));
    assert.match(stderr, /--help/);
  }
});

test("--help and --version answer on standard output", () => {
  assert.match(run("beamfork-convert", ["--help"]).stdout, /^Usage: beamfork-convert/);
  assert.match(run("beamfork-convert", ["--version"]).stdout, /^beamfork-convert \d+\.\d+/);
});

test("large output arrives whole through a pipe", () => {
  const chain = Array.from({ length: 30_000 }, (_, i) => `n${i} n${i + 1}`).join("\n");
  assert.equal(scenarioOf(chain).graph.links.length, 30_000);
});

test("the engine solves what it prints", () => {
  const solved = run("native/beamfork", ["solve", "--json", "-"], convert(STP, "-k", "1").stdout);
  assert.equal(JSON.parse(solved.stdout).load, 9);
});

test("a talk is kept whole", () => {
  const talk = { scenes: [{ caption: "<b>One</b>", change: { k: 1, view: null } }, "damaged"] };
  const scenario = { version: 1, graph: { nodes: [{ id: "A" }], links: [] }, talk };
  assert.deepEqual(scenarioOf(JSON.stringify(scenario)), scenario);
});
