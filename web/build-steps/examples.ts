import { readdirSync, readFileSync } from "node:fs";
import type { Scenario } from "../../wasm/scenario.ts";

/** Every scenario in the folder, by its file's name. */
export function readExamples(folder: string): Record<string, Scenario> {
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  return Object.fromEntries(
    files
      .sort()
      .map((file) => [
        file.slice(0, -".json".length),
        JSON.parse(readFileSync(`${folder}/${file}`, "utf8")),
      ]),
  );
}
