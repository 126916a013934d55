import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { COMMAND, pathOf, runCommand } from "../wasm/support/builds.js";

const example = pathOf("examples/greedy-trap.json");

test("solve prints a summary, or JSON", () => {
  const summary = runCommand(["solve", example]);
  assert.match(summary.stdout, /^Load +14, optimal for this tree$/m);
  assert.match(summary.stdout, /^Diffusing +F, G$/m);
  assert.deepEqual([summary.status, summary.stderr], [0, ""]);
  assert.deepEqual(
    JSON.parse(runCommand(["solve", example, "--json", "-k", "1"]).stdout).diffusing,
    ["C"],
  );
});

test("generate feeds solve", () => {
  const flags = [
    "--nodes",
    "50",
    "--seed",
    "4",
    "--destinations",
    "9",
    "--demands",
    "2",
    "-k",
    "3",
  ];
  const { stdout } = runCommand(["generate", "waxman", ...flags]);
  assert.equal(JSON.parse(stdout).graph.links.length, 100);
  const { curve, demands } = JSON.parse(runCommand(["solve", "--json", "-"], stdout).stdout);
  assert.deepEqual([curve.length, demands.length], [4, 2]);
});

test("the version is the same everywhere", () => {
  const { version } = JSON.parse(readFileSync(pathOf("package.json")));
  assert.equal(runCommand(["--version"]).stdout, `beamfork ${version}\n`);
  const packaging = readFileSync(pathOf("build/native/CPackConfig.cmake"), "utf8");
  assert.ok(packaging.includes(`CPACK_PACKAGE_VERSION "${version}"`));
  assert.ok(readFileSync(pathOf("CITATION.cff"), "utf8").includes(`\nversion: ${version}\n`));
});

test("help goes to standard output", () => {
  for (const args of [["--help"], ["solve", "--help"], ["generate", "-h"]]) {
    const { status, stdout } = runCommand(args);
    assert.ok(status === 0 && stdout.startsWith("Usage: beamfork"));
  }
});

test("bad usage exits 2, and says what is wrong", () => {
  for (const [args, message] of [
    [[], /Usage/],
    [["resolve"], /no command 'resolve'/],
    [["solve"], /needs a file/],
    [["solve", "a", "b"], /'b' is one argument too many/],
    [["solve", "--jsn", "a"], /no option '--jsn'/],
    [["solve", "a", "-k"], /-k needs a value/],
    [["solve", "a", "-k", "1.5"], /'1.5'.*whole number/],
    [["solve", "a", "--routing", "best"], /'best'.*shortest-path/],
    [["generate", "lattice"], /no model 'lattice'/],
    [["generate", "waxman", "--nodes", "many"], /'many'.*number/],
  ]) {
    const { status, stdout, stderr } = runCommand(args);
    assert.deepEqual([status, stdout], [2, ""], args.join(" "));
    assert.match(stderr, message);
  }
});

test("bad input exits 1, and with --json prints the error too", () => {
  assert.match(runCommand(["solve", "missing.json"]).stderr, /missing\.json: .*No such file/);
  assert.equal(runCommand(["generate", "waxman", "--alpha", "2"]).status, 1);
  const plain = runCommand(["solve", "-"], '{\n"k": }');
  assert.deepEqual([plain.status, plain.stdout], [1, ""]);
  assert.match(plain.stderr, /line 2, column 6/);
  const json = runCommand(["solve", "--json", "-"], '{\n"k": }');
  assert.deepEqual([json.status, JSON.parse(json.stdout).error.code], [1, "invalid-json"]);
});

test("warnings go to standard error, and names cannot steer the terminal", () => {
  const id = "\u001b[2Ja";
  const graph = { nodes: [{ id }], links: [{ source: id, target: id }] };
  const scenario = JSON.stringify({ graph, demands: [{ source: id, destinations: [] }] });
  const { stdout, stderr } = runCommand(["solve", "-"], scenario);
  assert.match(stderr, /warning: A self-loop/);
  assert.ok(!(stdout + stderr).includes("\u001b"));
});

test("Windows-1252 gives the same result as UTF-8, with a note on standard error", () => {
  const text = readFileSync(example, "utf8").replaceAll('"F"', '"Fès"');
  const [clean, legacy] = ["utf8", "latin1"].map((encoding) =>
    runCommand(["solve", "--json", "-"], Buffer.from(text, encoding)),
  );
  assert.deepEqual([legacy.stdout, clean.stderr], [clean.stdout, ""]);
  assert.match(legacy.stderr, /read as Windows-1252/);
});

test("output that cannot be written is an error", () => {
  const { status, stderr } = spawnSync("sh", [
    "-c",
    '"$0" solve "$1" >/dev/full',
    COMMAND,
    example,
  ]);
  assert.equal(status, 1);
  assert.match(String(stderr), /cannot be written/);
});
