import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathOf } from "../wasm/support/builds.js";
import { PLACED, run, withoutNode, work } from "./support.js";

run("cpack", ["--config", pathOf("build/native/CPackConfig.cmake"), "-B", "package"]);
const archive = readdirSync(`${work}/package`).find((name) => name.endsWith(".tar.gz"));
const prefix = `${work}/unpacked`;
mkdirSync(prefix);
run("tar", ["-xf", `package/${archive}`, "-C", prefix, "--strip-components=1"]);

for (const type of ["commonjs", "module"]) {
  test(`the archive's two commands work together, below a package.json of type ${type}`, () => {
    writeFileSync(`${work}/package.json`, JSON.stringify({ type }));
    const [beamfork, edges] = [`${prefix}/bin/beamfork`, "a b\nb c\nb d\n"];
    const flags = ["-", "--source", "a", "--to", "c,d", "-k", "1"];
    const input = run(`${beamfork}-convert`, flags, { input: edges });
    assert.equal(JSON.parse(run(beamfork, ["solve", "--json", "-"], { input })).load, 3);
    assert.match(run(beamfork, ["link", ...flags], { input: edges }), /unpacked.*index\.html#v1\./);
  });
}

test("the archive has the page and the licences of what is bundled", () => {
  const read = (path) => readFileSync(`${prefix}/share/${path}`, "utf8");
  assert.ok(read("beamfork/index.html") === readFileSync(pathOf("build/site/index.html"), "utf8"));
  assert.match(read("doc/beamfork/LICENSE"), /MIT License/);
  assert.match(read("doc/beamfork/licences/cJSON.txt"), /Dave Gamble/);
  for (const name of [
    "d3-geo",
    "fontsource",
    "preact",
    "papaparse",
    "sax",
    "cJSON",
    "Emscripten",
    "musl",
  ]) {
    assert.ok(read("doc/beamfork/licences/page.txt").includes(name), name);
  }
});

test("cmake --install gives the same files as the archive", () => {
  run("cmake", ["--install", pathOf("build/native"), "--prefix", `${work}/installed`]);
  const list = (folder) => readdirSync(folder, { recursive: true }).sort();
  assert.deepEqual(list(`${work}/installed`), list(prefix));
});

test("an outside CMake project builds against the archive", () => {
  const [examples, env] = [`${prefix}/share/beamfork/examples/c`, withoutNode()];
  run("cmake", ["-S", examples, "-B", "found", `-DCMAKE_PREFIX_PATH=${prefix}`], { env });
  run("cmake", ["--build", "found", "--parallel", "2"], { env });
  assert.equal(run(`${work}/found/place`, []), PLACED);
  const scenario = readFileSync(pathOf("examples/greedy-trap.json"), "utf8");
  assert.equal(JSON.parse(run(`${work}/found/solve_json`, [scenario])).load, 14);
});

test("pkg-config finds the archive, and its headers need only C11", () => {
  const file = readdirSync(prefix, { recursive: true }).find((name) => name.endsWith(".pc"));
  const flags = run("pkg-config", ["--cflags", "--libs", `${prefix}/${file}`])
    .trim()
    .split(" ");
  const headers = readdirSync(`${prefix}/include/beamfork`).flatMap((name) => [
    "-include",
    `${prefix}/include/beamfork/${name}`,
  ]);
  const strictly = ["-std=c11", "-pedantic-errors", ...headers];
  run("cc", [...strictly, pathOf("examples/c/place.c"), "-o", "place", ...flags]);
  assert.equal(run(`${work}/place`, []), PLACED);
});

test("a script of one's own uses the module, and its types are checked", () => {
  const script = (k) => `
    import { createEngine, type Result } from "./unpacked/share/beamfork/wasm/engine.mjs";
    export async function solve(wasm: BufferSource): Promise<Result> {
      const demands = [{ source: 0, destinations: [5, 6, 7] }];
      return (await createEngine(wasm)).solve({ graph: { waxman: { nodes: 20 } }, demands, k: ${k} });
    }`;
  const compile = (k) => {
    writeFileSync(`${work}/own.mts`, script(k));
    run(pathOf("node_modules/.bin/tsc"), ["own.mts", "--strict", "--module", "nodenext"]);
  };
  assert.throws(
    () => compile('"two"'),
    ({ stdout }) => stdout.includes("not assignable"),
  );
  compile(2);
  const main = `import { solve } from "./own.mjs"; import { readFileSync } from "node:fs";
    const { curve } = await solve(readFileSync("unpacked/share/beamfork/wasm/beamfork.wasm"));
    console.log(JSON.stringify(curve.length));`;
  assert.equal(run(process.execPath, ["--input-type=module", "--eval", main]), "3\n");
});
