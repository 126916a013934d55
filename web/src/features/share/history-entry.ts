/** The browser's history: each entry holds a link, and names the document that it was made from. */

import { splitAddress } from "../../formats/link/address-parts.ts";
import { isRecord } from "../../state/shape.ts";

export const entryFragment = (): string => splitAddress(location.href).fragment;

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
  try {
    history[method]({ document }, "", splitAddress(location.href).page + fragment);
  } catch {
    return false;
  }
  // Chromium refuses without throwing.
  return entryDocument() === document && entryFragment() === fragment;
}
