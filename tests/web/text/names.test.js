import assert from "node:assert/strict";
import { test } from "node:test";
import { displayName } from "../../../web/src/text/names.ts";

test("an underscore between words is shown as a space, and no other is lost", () => {
  assert.equal(displayName("Salt_Lake_City"), "Salt Lake City");
  assert.equal(displayName("St._Pölten_2"), "St. Pölten 2");
  for (const name of ["_", "_a", "a_", "a__b", "a _ b"]) assert.equal(displayName(name), name);
});
