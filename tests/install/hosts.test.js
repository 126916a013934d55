/** The library inside other programs, which have their own names, cJSON, locale and threads. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathOf, runCommand } from "../wasm/support/builds.js";
import { CJSON, PLACED, repositoryOf, run, withoutNode, work } from "./support.js";

const LIBRARY = pathOf("build/native/libbeamfork.a");

function buildHost(name, ...flags) {
  const source = pathOf(`tests/install/hosts/${name}.c`);
  run("cc", [source, `-I${pathOf("core/include")}`, `-I${CJSON}`, "-o", name, ...flags, "-lm"]);
  return `${work}/${name}`;
}

const linkOf = (weight) =>
  `{"graph": {"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1, "weight": ${weight}}]},
    "metric": "weight", "demands": [{"source": 0, "destinations": [1]}]}`;
const answerTo = (scenario) => runCommand(["solve", "--json", "-"], scenario).stdout;

test("every global symbol has our prefix", () => {
  const names = run("nm", ["--extern-only", "--defined-only", "--format=posix", LIBRARY])
    .split("\n")
    .filter((line) => line && !line.endsWith(":"))
    .map((line) => line.split(" ")[0]);
  assert.ok(names.includes("bf_json_call"));
  assert.deepEqual(
    names.filter((name) => !name.startsWith("bf_")),
    [],
  );
  assert.equal(run("nm", ["--undefined-only", LIBRARY]).match(/U cJSON\w*/g), null);
});

run("cc", ["-c", "-fPIC", `${CJSON}/cJSON.c`, "-o", "cjson.o"]);
run("ar", ["rc", "libcjson.a", "cjson.o"]);
run("cc", ["-shared", "cjson.o", "-o", "libcjson.so"]);

for (const form of ["cjson.o", "libcjson.a", "libcjson.so"]) {
  for (const place of ["before", "after"]) {
    test(`a host keeps its own ${form}, linked ${place} the library`, () => {
      const libraries = [`${work}/${form}`, LIBRARY];
      const host = buildHost(
        "own_cjson",
        ...(place === "before" ? libraries : libraries.reverse()),
      );
      assert.equal(JSON.parse(run(host, [linkOf("1.5e-7")])).load, 1.5e-7);
    });
  }
}

/** Compiles a locale that has only a decimal point, so that none need be installed. */
function localeWith(point) {
  const code = (character) => `<U${character.codePointAt(0).toString(16).padStart(4, "0")}>`;
  const bytes = (character) => Buffer.from(character).toString("hex").replace(/../g, "/x$&");
  const name = `point${point.codePointAt(0)}`;
  const characters = new Set([...Array(128).keys()].map((i) => String.fromCharCode(i))).add(point);
  const map = [...characters].map((character) => `${code(character)} ${bytes(character)}`);
  const header = "<code_set_name> UTF-8\n<escape_char> /\n<mb_cur_min> 1\n<mb_cur_max> 6";
  writeFileSync(`${work}/map`, `${header}\nCHARMAP\n${map.join("\n")}\nEND CHARMAP\n`);
  const numeric = `decimal_point "${code(point)}"\nthousands_sep ""\ngrouping -1`;
  writeFileSync(`${work}/numeric`, `LC_NUMERIC\n${numeric}\nEND LC_NUMERIC\n`);
  // Its status only says that the other categories are missing.
  spawnSync("localedef", ["-c", "-f", `${work}/map`, "-i", `${work}/numeric`, `${work}/${name}`]);
  return { LOCPATH: work, LC_NUMERIC: name };
}

for (const point of [",", "٫"]) {
  const skip = spawnSync("localedef", ["--version"]).error && "there is no localedef";
  test(`answers and messages are the same where the decimal point is "${point}"`, { skip }, () => {
    const weights = ["0.25", "1.5e-7", "1.2345678901234567890123", "2.5e30", "-1.5"];
    const scenarios = weights.map(linkOf);
    const output = run(buildHost("own_locale", LIBRARY), scenarios, { env: localeWith(point) });
    assert.equal(output, `${scenarios.map(answerTo).join("")}0${point}5`);
    assert.match(output, /-1\.5/);
  });
}

/** Older sanitizers cannot start under the wide address randomisation of newer kernels. */
function runSanitized(...words) {
  const canFixAddresses = spawnSync("setarch", ["-R", "true"]).status === 0;
  const [command, ...args] = [...(canFixAddresses ? ["setarch", "-R"] : []), ...words];
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

// Compiling the library is slow, so the test of threads uses what this one builds.
test("an outside CMake project builds from a git URL, with or without cJSON", async (t) => {
  const env = withoutNode();
  const build = (...options) => {
    run("cmake", ["-S", pathOf("examples/c"), "-B", "fetched", ...options], { env });
    run("cmake", ["--build", "fetched", "--parallel", "2"], { env });
    assert.equal(runSanitized(`${work}/fetched/place`), PLACED);
  };
  build(
    `-DBEAMFORK_GIT_URL=${repositoryOf(/^(?:CMakeLists.txt|cmake|core)$/)}`,
    "-DBEAMFORK_JSON=OFF",
    "-DBEAMFORK_WERROR=ON",
    "-DCMAKE_C_FLAGS=-fsanitize=thread",
  );
  build("-DBEAMFORK_JSON=ON", `-DBEAMFORK_CJSON_DIR=${CJSON}`);
  const scenario = readFileSync(pathOf("examples/greedy-trap.json"), "utf8");
  assert.equal(JSON.parse(runSanitized(`${work}/fetched/solve_json`, scenario)).load, 14);
  await t.test("threads share nothing, under ThreadSanitizer", () =>
    callInThreads("fetched/_deps/beamfork-build/libbeamfork.a"),
  );
});

function callInThreads(library) {
  assert.match(run("nm", ["--undefined-only", library], { maxBuffer: 1 << 26 }), /__tsan_write/);
  const host = buildHost("threads", "-fsanitize=thread", "-pthread", library);
  const graph = { waxman: { nodes: 30 } };
  const demands = [0, 1].map((source) => ({ source, destinations: [5, 9, 14, 20, 23, 29] }));
  const solve = (more) => [
    "solve",
    JSON.stringify({ graph, demands, k: 3, greedy: true, ...more }),
  ];
  const calls = [
    ...["shortest-path", "distance-network", "steiner", "joint"].map((routing) =>
      solve({ routing, effort: 0.001 }),
    ),
    solve({ effort: -0.5 }),
    ["solve", linkOf("1.5e-7")],
    ["solve", '{"graph": broken}'],
    ["advise", JSON.stringify({ graph, demands, effort: 0.001 })],
    ["explain", JSON.stringify({ graph, demands: demands.slice(1), k: 2 })],
    ["generate", JSON.stringify({ graph })],
    ["experiment", JSON.stringify({ experiment: { figures: [9], nodes: 30, maxSamples: 16 } })],
  ].flat();
  runSanitized(host, ...calls);
}
