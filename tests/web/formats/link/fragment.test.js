import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { MAX_JSON_BYTES } from "../../../../web/src/formats/link/failures.ts";
import {
  compactFragment,
  decodeFragment,
  fittingFragment,
  plainFragment,
} from "../../../../web/src/formats/link/fragment.ts";

const decoded = (fragment) => decodeFragment(fragment).value;
const byZlib = (text) => `#v1.${deflateRawSync(text).toString("base64url")}`;

test("plain fragments agree with zlib in both directions", () => {
  const texts = fc.array(fc.string({ unit: "grapheme" }), { maxLength: 2000, size: "max" });
  fc.assert(
    fc.property(texts, (value) => {
      const json = JSON.stringify(value);
      assert.deepEqual(decoded(byZlib(json)), value);
      const [, payload] = /^#v1\.([\w-]+)$/.exec(plainFragment(json));
      assert.equal(inflateRawSync(Buffer.from(payload, "base64url")).toString(), json);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("a fragment cut at any point is refused", () => {
  const json = JSON.stringify({ graph: { waxman: { nodes: 200, seed: 1 } }, k: 4 });
  const patch = compactFragment('{"k":4}', { fingerprint: 7, scene: 2 });
  for (const whole of [byZlib(json), compactFragment(json), patch]) {
    for (let length = 1; length < whole.replace(/([-_])A$/, "$1").length; length++) {
      assert.throws(() => decoded(whole.slice(0, length)), /cut short or damaged/);
    }
  }
});

const FOLLOWERS = [
  ")",
  ".",
  ",",
  "%3E",
  ">",
  ").",
  "?utm_source=x",
  "&utm_source=x",
  "_",
  "--",
  "%",
  "%E2%80%9D",
  "/",
  "==",
  "%20and%20more",
  "#top",
];

test("what follows a whole fragment is ignored, and does not hide a cut", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer(), { minLength: 1, maxLength: 3000, size: "max" }),
      fc.nat(),
      (value, place) => {
        const json = JSON.stringify(value);
        for (const whole of [byZlib(json), plainFragment(json), compactFragment(json)]) {
          const cut = whole.slice(0, 4 + (place % (whole.length - 7)));
          for (const follower of [...FOLLOWERS, "x".repeat(12_000)]) {
            assert.deepEqual(decoded(whole + follower), value);
            assert.throws(() => decoded(cut + follower), /cut short or damaged/);
          }
        }
      },
    ),
    { seed: 1, numRuns: 25 },
  );
});

test("a fragment may be escaped, twice over, or wrapped", () => {
  const value = Array.from({ length: 200 }, (_, i) => i ** 3);
  for (const whole of [byZlib, compactFragment].map((make) => make(JSON.stringify(value)))) {
    for (const percent of ["%", "%25"]) {
      const escaped = whole.replace(/[._-]/g, (c) => percent + c.charCodeAt(0).toString(16));
      assert.deepEqual(decoded(escaped), value);
    }
    for (const gap of ["\r\n", "%20", "%0A"]) {
      assert.deepEqual(decoded(whole.replace(/.{72}/g, `$&${gap}`)), value);
    }
  }
});

test("a link is plain while that is short, and none is made that could not be opened", () => {
  const squares = (length) => JSON.stringify(Array.from({ length }, (_, i) => i * i));
  assert.match(fittingFragment(squares(20)), /^#v1\./);
  assert.match(fittingFragment(squares(300)), /^#v2\./);
  assert.equal(fittingFragment(`"${"é".repeat(MAX_JSON_BYTES / 2)}"`), undefined);
});

test("a fragment that unpacks past the limit is refused", () => {
  const padded = (bytes) => byZlib(`1${" ".repeat(bytes - 1)}`);
  assert.equal(decoded(padded(MAX_JSON_BYTES)), 1);
  assert.throws(() => decoded(padded(MAX_JSON_BYTES + 1)), /too large/);
});
