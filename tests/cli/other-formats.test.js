import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { inflateRawSync } from "node:zlib";
import { COMMAND, pathOf, runCommand } from "../wasm/support/builds.js";

const folder = mkdtempSync(`${tmpdir()}/beamfork-formats-`);
after(() => rmSync(folder, { recursive: true }));

const [gml, links, nodes] = ["net.gml", "links.csv", "nodes.csv"].map((name) =>
  pathOf(`examples/files/${name}`),
);
const REQUEST = ["--source", "Paris", "--to", "oslo", "--to", "Stockholm", "-k1"];
const solved = (args, input) => JSON.parse(runCommand(["solve", "--json", ...args], input).stdout);
const scenarioIn = (link) =>
  JSON.parse(inflateRawSync(Buffer.from(link.trim().split("#v1.")[1], "base64url")));

test("solve reads any format, from a file or standard input", () => {
  assert.deepEqual(solved([gml, ...REQUEST]).curve, [8, 5]);
  assert.equal(solved(["-", ...REQUEST, "--metric=weight"], readFileSync(gml)).load, 2650);
  assert.deepEqual(solved([links, "--nodes", nodes, ...REQUEST]).diffusing, ["Copenhagen"]);
  assert.equal(solved(["-"], "3 2\n1 2 5\n2 3 4\n2\n1 3\n").load, 9);
});

test("an id that is another node's name is warned of, and --by chooses", () => {
  const text = `graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "X" name "Rome" ]
    edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]`;
  const run = (...flags) =>
    runCommand(["solve", "--json", "-", "--source", "1", "--to", "X", ...flags], text);
  const [plain, byName] = [run(), run("--by", "name")];
  assert.deepEqual(
    [plain, byName].map(({ stdout }) => JSON.parse(stdout).load),
    [1, 2],
  );
  assert.match(plain.stderr, /Warning: "1" was taken as an id.*--by name/);
  assert.doesNotMatch(byName.stderr, /Warning/);
});

test("an ambiguous table is refused with the flags that settle it", () => {
  const [text, request] = ["1 2 3\n2 3\n3 4\n4 1 2", ["-", "--source", "1", "--to", "3"]];
  assert.match(
    solved(request, text).error.message,
    /^line 1: .*--table links, matrix or neighbours/,
  );
  assert.equal(solved([...request, "--table", "neighbours"], text).load, 1);
  assert.equal(solved([...request, "--columns", "1,2"], text).load, 2);
  assert.equal(runCommand(["solve", ...request, "--table", "round"], text).status, 2);
});

test("a map whose components cross names the flag that joins them", () => {
  const line = (points) =>
    `<Placemark><LineString><coordinates>${points}</coordinates></LineString></Placemark>`;
  const map = `<kml>${line("10,0 12,0")}${line("11,-1 11,1")}</kml>`;
  const request = ["-", "--source", "junction 1", "--to", "junction 3"];
  assert.match(runCommand(["solve", ...request], map).stderr, /Add --join-crossings/);
  assert.equal(solved([...request, "--join-crossings"], map).load, 2);
});

test("a misspelt name gets a suggestion", () => {
  const { stderr } = runCommand(["solve", gml, "--source", "Pari", "--to", "Oslo"]);
  assert.match(stderr, /did you mean "Paris"\?\n$/);
});

test("a missing request is said", () => {
  const network = runCommand(["solve", gml]);
  assert.deepEqual([network.status, network.stdout], [1, ""]);
  assert.match(network.stderr, /no request; give --source and --to/);
  assert.match(runCommand(["solve", "-"], '{"graph":{"waxman":{"nodes":5}}}').stderr, /no request/);
});

test("a conversion that fails in a pipe gives one message", () => {
  const pipe = 'echo "A B -1" | "$0" - | "$1" solve -';
  const { status, stderr } = spawnSync(
    "sh",
    ["-c", pipe, pathOf("build/beamfork-convert"), COMMAND],
    { encoding: "utf8" },
  );
  assert.equal(status, 1);
  assert.match(stderr, /^beamfork-convert: .*negative.*\n$/);
});

test("without the converter, scenarios still solve and other formats say what is missing", () => {
  copyFileSync(COMMAND, `${folder}/beamfork`);
  const alone = (file) =>
    spawnSync(`${folder}/beamfork`, ["solve", file], { encoding: "utf8", env: { PATH: folder } });
  assert.equal(alone(pathOf("examples/nsfnet.json")).status, 0);
  assert.match(alone(gml).stderr, /Other formats need beamfork-convert/);
  writeFileSync(`${folder}/broken.json`, '{"graph":1}');
  assert.ok(
    alone(`${folder}/broken.json`).stderr.endsWith(
      runCommand(["solve", `${folder}/broken.json`]).stderr,
    ),
  );
});

test("link prints the scenario, behind the page's address", () => {
  const local = runCommand(["link", gml, ...REQUEST]).stdout;
  assert.equal(fileURLToPath(local.split("#")[0]), pathOf("build/site/index.html"));
  assert.equal(solved(["-"], JSON.stringify(scenarioIn(local))).load, 5);
  const published = runCommand(["link", gml, "--base", "https://example.org/b/"]).stdout;
  assert.ok(published.startsWith("https://example.org/b/#v1."));
});

test("a link of either form, or a saved page, is read like any file", () => {
  const [plain, short, page] = [["link"], ["link", "--short"], ["page"]].map(
    (command) => runCommand([...command, gml, ...REQUEST]).stdout,
  );
  assert.match(short, /#v2\.[\w-]+\n$/);
  assert.ok(short.length < plain.length);
  writeFileSync(`${folder}/link.txt`, short);
  assert.equal(runCommand(["link", `${folder}/link.txt`]).stdout, plain);
  assert.equal(solved(["-"], plain).load, 5);
  assert.equal(solved([short.trim(), "-k0"]).load, 8);
  assert.equal(solved(["-"], page).load, 5);
  const cut = runCommand(["solve", short.slice(0, -9)]);
  assert.equal(cut.status, 1);
  assert.match(cut.stderr, /^beamfork: this link is cut short or damaged/);
  assert.match(runCommand(["solve", pathOf("build/site/index.html")]).stderr, /a web page/);
});

test("help is a command too", () => {
  assert.equal(runCommand(["help"]).stdout, runCommand(["--help"]).stdout);
  assert.match(runCommand(["help", "page"]).stdout, /^Usage: beamfork page/);
});
