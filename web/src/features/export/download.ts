import type { Scenario } from "../../../../wasm/scenario.ts";
import { scenario } from "../../state/store.ts";

/** A file name from the scenario's title, such as "nsfnet-curve.csv" for "-curve.csv". */
export function fileName(ending: string, named: Scenario = scenario.peek()): string {
  const title = String(named.title ?? "").toLowerCase();
  const stem = title
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 60);
  return `${stem || "beamfork"}${ending}`;
}

export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
