import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { pathOf } from "../wasm/support/builds.js";

const work = mkdtempSync(`${tmpdir()}/beamfork-install-`);
after(() => rmSync(work, { recursive: true }));

const run = (command, args, options) =>
  execFileSync(command, args, { cwd: work, encoding: "utf8", stdio: "pipe", ...options });

const PLACED = "load 8 instead of 14, with routers at C F\n";
const scenario = readFileSync(pathOf("examples/greedy-trap.json"), "utf8");

run("cpack", ["--config", pathOf("build/native/CPackConfig.cmake"), "-B", "package"]);
const archive = readdirSync(`${work}/package`).find((name) => name.endsWith(".tar.gz"));
const prefix = `${work}/unpacked`;
mkdirSync(prefix);
run("tar", ["-xf", `package/${archive}`, "-C", prefix, "--strip-components=1"]);

/** First on the PATH, these make any use of Node or Emscripten fail. */
mkdirSync(`${work}/barred`);
for (const name of ["node", "npm", "npx", "emcc", "emcmake"]) {
  writeFileSync(`${work}/barred/${name}`, "#!/bin/sh\nexit 1\n", { mode: 0o755 });
}
const env = { ...process.env, PATH: `${work}/barred:${process.env.PATH}` };

function buildExamples(folder, options) {
  run("cmake", ["-S", `${prefix}/share/beamfork/examples/c`, "-B", folder, ...options], { env });
  run("cmake", ["--build", folder, "--parallel", "2"], { env });
  assert.equal(run(`${work}/${folder}/place`, []), PLACED);
}

const solvedLoad = (folder) => JSON.parse(run(`${work}/${folder}/solve_json`, [scenario])).load;

test("the archive's two commands work together", () => {
  const flags = ["-", "--source", "a", "--to", "c,d", "-k", "1"];
  const input = run(`${prefix}/bin/beamfork-convert`, flags, { input: "a b\nb c\nb d\n" });
  assert.equal(
    JSON.parse(run(`${prefix}/bin/beamfork`, ["solve", "--json", "-"], { input })).load,
    3,
  );
});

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
    "parse-xml",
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
  buildExamples("found", [`-DCMAKE_PREFIX_PATH=${prefix}`]);
  assert.equal(solvedLoad("found"), 14);
});

test("pkg-config finds the archive", () => {
  const file = readdirSync(prefix, { recursive: true }).find((name) => name.endsWith(".pc"));
  const flags = run("pkg-config", ["--cflags", "--libs", `${prefix}/${file}`])
    .trim()
    .split(" ");
  run("cc", [pathOf("examples/c/place.c"), "-o", "place", ...flags]);
  assert.equal(run(`${work}/place`, []), PLACED);
});

test("an outside CMake project builds from a git URL, with or without cJSON", () => {
  for (const part of ["CMakeLists.txt", "cmake", "core"]) {
    cpSync(pathOf(part), `${work}/repository/${part}`, { recursive: true });
  }
  const git = (...args) =>
    run("git", [
      "-C",
      "repository",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.org",
      ...args,
    ]);
  git("init", "--initial-branch=main");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--message=The library");
  buildExamples("fetched", [`-DBEAMFORK_GIT_URL=file://${work}/repository`, "-DBEAMFORK_JSON=OFF"]);
  const cache = readFileSync(pathOf("build/native/CMakeCache.txt"), "utf8");
  const cjson = /^BEAMFORK_CJSON_USED:INTERNAL=(.*)$/m.exec(cache)[1];
  buildExamples("fetched", ["-DBEAMFORK_JSON=ON", `-DBEAMFORK_CJSON_DIR=${cjson}`]);
  assert.equal(solvedLoad("fetched"), 14);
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
