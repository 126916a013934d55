/** The browser's history: each entry holds a link, and names the document that it was made from. */

import { splitAddress } from "../../formats/link/address-parts.ts";
import { isRecord } from "../../state/shape.ts";
import { carried, shownFragment } from "./carried.ts";

/** A saved page's bare address counts as a link to its scenario, and so changes with the file. */
export const entryFragment = (): string =>
  splitAddress(location.href).fragment || (carried?.unchanged ?? "");

export function entryDocument(): string | undefined {
  const { state } = history;
  return isRecord(state) && typeof state.document === "string" ? state.document : undefined;
}

/** Returns whether the browser allowed it: a sandbox never does, and none does too often. */
export function writeEntry(
  method: "pushState" | "replaceState",
  document: string,
  fragment: string,
): boolean {
  const shown = shownFragment(fragment);
  try {
    history[method]({ document }, "", splitAddress(location.href).page + shown);
  } catch {
    return false;
  }
  // Chromium refuses without throwing.
  return entryDocument() === document && splitAddress(location.href).fragment === shown;
}
