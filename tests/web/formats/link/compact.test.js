import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { median } from "d3";
import * as fc from "fast-check";
import { importNetwork } from "../../../../web/src/formats/index.ts";
import { BitWriter } from "../../../../web/src/formats/link/bits.ts";
import { crc32, utf8 } from "../../../../web/src/formats/link/bytes.ts";
import { KINDS } from "../../../../web/src/formats/link/columns.ts";
import { packCompact, unpackCompact } from "../../../../web/src/formats/link/compact.ts";
import { EXAMPLES } from "../../../../web/src/formats/link/examples.ts";
import { LinkError, MAX_JSON_BYTES } from "../../../../web/src/formats/link/failures.ts";
import {
  compactFragment,
  decodeFragment,
  plainFragment,
} from "../../../../web/src/formats/link/fragment.ts";
import { codeIntegers } from "../../../../web/src/formats/link/integers.ts";
import { readColumns } from "../../../../web/src/formats/link/read-columns.ts";
import { writeColumns } from "../../../../web/src/formats/link/write-columns.ts";
import { dataMissing, dataUrl } from "../../../support/public-data.js";

/** As text, so that the order of keys counts too. */
function assertLossless(value) {
  const json = JSON.stringify(value);
  const fragment = compactFragment(json);
  assert.match(fragment, /^#v2\.[\w-]*[a-z\d]$/i);
  assert.equal(JSON.stringify(decodeFragment(fragment).value), JSON.stringify(JSON.parse(json)));
}

const ODD_TEXTS = ["", "0", "-0", "007", "1e3", "-5", " 1", "9".repeat(15), "__proto__", "a\nb"];
const oddText = fc.oneof(
  fc.constantFrom(...ODD_TEXTS, '"', "\\", "\ud83d", "\ufeffa", "😀", "😁", "\u2028"),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const decimal = (most) =>
  fc
    .tuple(fc.integer({ min: -most, max: most }), fc.integer({ min: -9, max: 3 }))
    .map(([mantissa, exponent]) => Number(`${mantissa}e${exponent}`));
const CELLS = [
  oddText,
  oddText.map((text) => `roadm ${text}`),
  fc.nat(30).map(String),
  fc.nat(30).map((number) => `n${number}`),
  fc.nat(30),
  decimal(1e6),
  decimal(1e15),
  fc.constantFrom(1e14 - 1, 1 - 1e14, 1e14, 5e-324, Number.MAX_VALUE, 1e21, 0.1 + 0.2, 0),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.array(fc.nat(30), { maxLength: 3 }),
  fc.jsonValue({ maxDepth: 2 }),
];

/** Rows whose fields each keep to one or two kinds, as users' do, with some absent or reordered. */
const table = fc
  .array(
    fc.tuple(
      fc.oneof(fc.constantFrom("id", "source", "lat"), oddText),
      fc.subarray(CELLS, { minLength: 1, maxLength: 2 }),
    ),
    { maxLength: 5 },
  )
  .chain((fields) => {
    const entries = fc.tuple(
      ...fields.map(([key, cells]) => fc.tuple(fc.constant(key), fc.oneof(...cells))),
    );
    const row = fc.oneof(
      { arbitrary: entries, weight: 6 },
      { arbitrary: entries.chain((all) => fc.shuffledSubarray(all)), weight: 1 },
    );
    return fc.array(row.map(Object.fromEntries), { maxLength: 40, size: "max" });
  });

test("a compact link gives back any JSON exactly, with users' own odd fields", () => {
  const scenario = fc.record({ graph: fc.record({ nodes: table, links: table }), own: table });
  fc.assert(fc.property(scenario, assertLossless), { seed: 1, numRuns: 100 });
  fc.assert(fc.property(fc.jsonValue(), assertLossless), { seed: 1, numRuns: 100 });
  for (const example of Object.values(EXAMPLES)) assertLossless(example);
  assertLossless(JSON.parse(`${"[1,".repeat(300)}2${"]".repeat(300)}`));
  assertLossless(Array.from({ length: 50 }, (_, i) => (i % 9 ? "" : "\ufeff")));
});

test("a scene's copy of the network adds little", () => {
  const { graph } = EXAMPLES.europe;
  const scenes = [1, 2, 3].map((n) => ({
    change: { graph: { ...graph, links: graph.links.slice(n) } },
  }));
  const lengthOf = (value) => compactFragment(JSON.stringify(value)).length;
  assert.ok(lengthOf({ graph, talk: { scenes } }) < 2 * lengthOf({ graph }));
});

test("the checksum is zlib's CRC-32", () => {
  assert.equal(crc32(utf8("123456789")), 0xcbf43926);
});

function randomFrom(seed) {
  let state = seed;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

function mutated(items, random, fresh) {
  const copy = [...items];
  for (let changes = 1 + random(3); changes > 0; changes--) {
    copy.splice(random(copy.length), random(3), ...Array.from({ length: random(3) }, fresh));
  }
  return copy;
}

const SEEDS = [EXAMPLES.abilene, EXAMPLES["paper-figure"], EXAMPLES["one-way-ring"]];
const fragmentOf = (bytes) => `#v2.${Buffer.from(bytes).toString("base64url")}`;

test("a compact link with any bytes changed is refused, and never opens as something else", () => {
  const random = randomFrom(1);
  for (const value of SEEDS) {
    const whole = packCompact({ value });
    for (let run = 0; run < 1000; run++) {
      const bytes = mutated(whole, random, () => random(256));
      if (whole.every((byte, i) => byte === bytes[i])) continue;
      assert.throws(() => decodeFragment(fragmentOf(bytes)), /cut short or damaged/);
    }
  }
});

test("behind the checksum, the decoder gives JSON or refuses, whatever it is given", () => {
  const random = randomFrom(2);
  const outcomes = { opened: 0, refused: 0 };
  for (const seed of SEEDS) {
    const { bits, text } = writeColumns(seed);
    for (let run = 0; run < 1000; run++) {
      const parts =
        run % 3
          ? [mutated(bits, random, () => random(256)), text]
          : [bits, mutated(text, random, () => '\n",[{\\0a'[random(8)]).join("")];
      let value;
      try {
        value = readColumns(Uint8Array.from(parts[0]), parts[1]);
      } catch (error) {
        assert.ok(error instanceof LinkError || error instanceof SyntaxError, error);
        outcomes.refused++;
        continue;
      }
      assert.deepEqual(JSON.parse(JSON.stringify(value)), value);
      outcomes.opened++;
    }
  }
  assert.ok(outcomes.opened > 200 && outcomes.refused > 200, JSON.stringify(outcomes));
});

test("a compact link has the plain one's limit, however few bytes ask for more", () => {
  // Each text takes 1,000 bytes of JSON with its quotes and comma.
  const texts = new Array(MAX_JSON_BYTES / 1000 - 1).fill("é".repeat(100) + "x".repeat(797));
  const padded = (more) => packCompact({ value: [...texts, "y".repeat(996 + more)] });
  assert.equal(utf8(JSON.stringify(unpackCompact(padded(0)).value)).length, MAX_JSON_BYTES);
  assert.throws(() => decodeFragment(fragmentOf(padded(1))), /too large/);

  const endless = new BitWriter();
  for (const number of [KINDS.indexOf("list"), 1e13]) codeIntegers([number]).write(endless);
  assert.throws(() => readColumns(Uint8Array.from(endless.bytes()), ""), /too large/);
});

const MANIFEST = "topologies/manifest.json";

test("public networks come back exactly, 1.7 times shorter", {
  skip: dataMissing(MANIFEST),
}, () => {
  const ratios = JSON.parse(readFileSync(dataUrl(MANIFEST), "utf8"))
    .filter(({ nodes }) => nodes > 0 && nodes < 200)
    .map(({ file }) => {
      const { scenario } = importNetwork(readFileSync(dataUrl(`topologies/${file}`)));
      assertLossless(scenario);
      const json = JSON.stringify(scenario);
      return plainFragment(json).length / compactFragment(json).length;
    });
  assert.ok(median(ratios) >= 1.7, String(median(ratios)));
});
