import assert from "node:assert/strict";
import { test } from "node:test";
import { splitAddress } from "../../../../web/src/formats/link/address-parts.ts";

const SITE = "https://example.org/beamfork/";

test("a link is found after # or its escapes, in the path or the query", () => {
  for (const [address, page, fragment] of [
    ["", "", ""],
    ["#", "", ""],
    ["?embed#v1.AB", "?embed", "#v1.AB"],
    ["%23v1.AB", "", "#v1.AB"],
    ["%2523v1%2EAB", "", "#v1%2EAB"],
    ["index.html%23v1.AB/?from=a/b", "index.html", "#v1.AB/?from=a/b"],
    ["?embed%23v2.AB", "?embed", "#v2.AB"],
    ["%23v1.AB#_=_", "", "#v1.AB"],
    ["%23v1.AB#v1.CD", "", "#v1.CD"],
    ["%23v1", "", "#v1"],
  ]) {
    assert.deepEqual(splitAddress(SITE + address), { page: SITE + page, fragment });
  }
});

test("a # in the name of a folder, a file or a campaign is no link", () => {
  for (const path of ["C%23/", "copy%23v1.2/index.html", "copy%23v2.html", "?tag=%23video"]) {
    assert.deepEqual(splitAddress(SITE + path), { page: SITE + path, fragment: "" });
  }
});
