import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { COMMAND, pathOf } from "../wasm/support/builds.js";
import { CJSON, repositoryOf, run, without, work } from "./support.js";

function install(folder, source, flags, env) {
  const cwd = `${work}/${folder}`;
  mkdirSync(cwd);
  writeFileSync(`${cwd}/package.json`, "{}");
  run("npm", ["install", "--no-audit", "--no-fund", ...flags, source], { cwd, env });
}

// npm builds a git dependency from its sources, in a clone of its own, and packs it as `npm pack` does.
const url = repositoryOf(/^(?!(?:\.git|build|node_modules|test-results)$)/);
install("from-git", `git+${url}`, ["--prefer-offline"], {
  ...process.env,
  BEAMFORK_CJSON_DIR: CJSON,
});

cpSync(`${work}/from-git/node_modules/beamfork`, `${work}/package`, { recursive: true });
run("tar", ["-czf", "beamfork.tgz", "package"]);
const withoutCompilers = without("cc", "cmake", "emcc", "emcmake", "make");
install("from-tarball", `${work}/beamfork.tgz`, ["--offline"], withoutCompilers);

const cwd = `${work}/from-tarball`;
const packaged = `${work}/from-tarball/node_modules/.bin/beamfork`;
const gml = pathOf("examples/files/net.gml");
const REQUEST = ["--source", "Paris", "--to", "Oslo,Stockholm", "-k1"];

test("the package brings no other, and solves a file", () => {
  for (const folder of ["from-git", "from-tarball"]) {
    const installed = readdirSync(`${work}/${folder}/node_modules`).filter(
      (name) => name[0] !== ".",
    );
    assert.deepEqual(installed, ["beamfork"]);
    assert.match(
      run(`${work}/${folder}/node_modules/.bin/beamfork`, ["solve", gml, ...REQUEST]),
      /^Load +5,/m,
    );
  }
});

test("its command answers as the native one does", () => {
  const large = spawnSync(COMMAND, [
    "generate",
    "waxman",
    "--nodes",
    "4000",
    "--destinations",
    "90",
  ]).stdout;
  for (const [args, input] of [
    [["solve", "--json", "-", "-k", "5"], large],
    [["solve", "--routing", "joint", pathOf("examples/nsfnet.json")]],
    [["advise", "--json", pathOf("examples/nsfnet.json")]],
    [["lp", pathOf("examples/greedy-trap.json")]],
    [["generate", "waxman", "--nodes", "4000"]],
    [["solve", "--json", "-"], "A B -1"],
    [["solve", "absent.json"]],
    [["solve", "--colour"]],
  ]) {
    const [native, wasm] = [COMMAND, packaged].map((command) => {
      const { status, stdout, stderr } = spawnSync(command, args, {
        input,
        encoding: "utf8",
        maxBuffer: 1 << 26,
      });
      return { status, stdout, stderr };
    });
    assert.deepEqual(wasm, native, args.join(" "));
  }
});

test("its command has the page", () => {
  assert.match(run(packaged, ["link", gml]), /from-tarball.*index\.html#v1\./);
  assert.match(
    run(packaged, ["page", gml], { maxBuffer: 1 << 26 }),
    /id="carried-scenario".*Stockholm/,
  );
});

/** Strictly, and with the types of neither the DOM nor Node. */
const tsc = (...args) =>
  run(
    pathOf("node_modules/.bin/tsc"),
    [...args, "--strict", "--module", "nodenext", "--lib", "es2022"],
    { cwd },
  );

test("its engine and readers are imports, with types", () => {
  const compile = (k) => {
    writeFileSync(
      `${work}/from-tarball/own.mts`,
      `import { type Advice, EngineError, importNetwork, loadEngine, type Result } from "beamfork";
      import { EngineError as SameError } from "beamfork/engine";
      import { proposeRequest } from "beamfork/formats";
      const { scenario } = importNetwork("a b\\nb c\\nb d");
      const demands = [{ source: "a", destinations: ["c", "d"] }];
      const engine = await loadEngine();
      const result: Result = engine.solve({ ...scenario, demands, k: ${k} });
      const advice: Advice = engine.advise({ ...scenario, demands, prices: { router: 0.5 } });
      declare const console: { log(...values: unknown[]): void };
      console.log(result.load, advice.recommended.cost, EngineError === SameError, typeof proposeRequest);`,
    );
    tsc("own.mts");
  };
  assert.throws(
    () => compile('"one"'),
    ({ stdout }) => stdout.includes("not assignable"),
  );
  compile(1);
  assert.equal(run(process.execPath, ["own.mjs"], { cwd }), "3 3.5 true function\n");
});

test("programs written against each release compile and run", async () => {
  const expected = {
    "first-release": [[true, true, true], true, true, true],
    "second-release": [[null, 2], [1, 0, 1, 1], [2], true],
    package: [[4, 3], 1, "function", "function"],
  };
  cpSync(pathOf("tests/install/programs"), cwd, { recursive: true });
  tsc(...readdirSync(pathOf("tests/install/programs")));
  const wasm = readFileSync(`${cwd}/node_modules/beamfork/build/wasm/beamfork.wasm`);
  for (const [name, answer] of Object.entries(expected)) {
    const { main } = await import(`${cwd}/${name}.mjs`);
    assert.deepEqual(await main(wasm), answer, name);
  }
});
