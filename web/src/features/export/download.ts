import type { Scenario } from "../../../../wasm/scenario.ts";
import { scenario } from "../../state/store.ts";

const LONGEST_SLUG = 60;

/** Words as part of a file's name. */
export const slugOf = (words: string): string =>
  words
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, LONGEST_SLUG) ?? "";

/** A file name from the scenario's title, such as "nsfnet-curve.csv" for "-curve.csv". */
export const fileName = (ending: string, named: Scenario = scenario.peek()): string =>
  `${slugOf(String(named.title ?? "")) || "beamfork"}${ending}`;

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
