/** tests/compatibility/compact never changes: add a new folder for a new format. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { SavedScenario } from "../../../../web/src/features/share/saved-scenario.ts";
import { EXAMPLES } from "../../../../web/src/formats/link/examples.ts";
import { decodeFragment } from "../../../../web/src/formats/link/fragment.ts";

const { links, published } = JSON.parse(
  readFileSync(new URL("../../../compatibility/compact/index.json", import.meta.url), "utf8"),
);

test("frozen compact links give their JSON to the letter", () => {
  for (const { link, scenario } of links) {
    assert.equal(JSON.stringify(decodeFragment(link).value), scenario);
  }
});

test("frozen links to a published page give their scenarios", () => {
  const saved = new SavedScenario(published.text, EXAMPLES);
  for (const { link, scenario } of published.links) {
    const { base, value } = decodeFragment(link);
    assert.deepEqual(saved.patched(base, value), JSON.parse(scenario));
  }
});
