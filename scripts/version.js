/** `npm version` runs this, to copy package.json's version to the files that cannot read it. */

import { readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

for (const [file, place] of [
  ["core/include/beamfork/beamfork.h", /(?<=#define BF_VERSION ")[^"]+/],
  ["CITATION.cff", /(?<=^version: ).+/m],
]) {
  writeFileSync(file, readFileSync(file, "utf8").replace(place, version));
}
