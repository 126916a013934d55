/** Where the page is published. A link to a file on this computer works for nobody else. */

import { computed, signal } from "@preact/signals";
import { splitAddress } from "../../formats/link/address-parts.ts";
import { carried } from "./carried.ts";

const KEY = "beamfork.v1.public-address";
const COPY_KEY = "beamfork.v1.published-copy";

function remembered(key: string): string {
  try {
    return localStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

function remember(key: string, text: string): void {
  try {
    localStorage.setItem(key, text);
  } catch {
    // Without storage it lasts until the page is closed.
  }
}

export const isLocalPage =
  !location.protocol.startsWith("http") ||
  /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

export const publicAddress = signal(isLocalPage ? remembered(KEY) : "");

/** What a link starts with. */
export const pageAddress = computed(() => {
  const own = new URL(splitAddress(location.href).page);
  if (own.searchParams.has("embed")) own.searchParams.delete("embed");
  return publicAddress.value || own.href;
});

/** Takes an empty text to mean none. Throws where the text is not a web address. */
export function setPublicAddress(text: string): void {
  const address = text.trim().replace(/#.*/s, "");
  if (address && !/^https?:\/\/[^\s/]+\S*$/i.test(address)) {
    throw new Error(`“${text}” is not a web address. It should begin with https://.`);
  }
  publicAddress.value = address;
  remember(KEY, address);
}

const publishedCopy = signal(remembered(COPY_KEY));
const thisCopy = (): string => `${carried?.fingerprint} ${publicAddress.value}`;

/** Whether links lead to a copy of this very file, and so can leave out the scenario inside it. */
export const isPublished = computed(
  () =>
    carried !== undefined &&
    (publicAddress.value ? publishedCopy.value === thisCopy() : location.protocol !== "file:"),
);

/** The user's word on what is at the public address. It holds for this scenario and address alone. */
export function setPublished(isThere: boolean): void {
  publishedCopy.value = isThere ? thisCopy() : "";
  remember(COPY_KEY, publishedCopy.value);
}
