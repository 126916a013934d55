/** Where the page is published. A link to a file on this computer works for nobody else. */

import { computed, signal } from "@preact/signals";
import { splitAddress } from "../../formats/link/address-parts.ts";

const KEY = "beamfork.v1.public-address";

function remembered(): string {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

export const isLocalPage =
  !location.protocol.startsWith("http") ||
  /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

export const publicAddress = signal(isLocalPage ? remembered() : "");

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
  try {
    localStorage.setItem(KEY, address);
  } catch {
    // Without storage the address lasts until the page is closed.
  }
}
