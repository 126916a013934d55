/** A link from its `#` on: plain `#v1.` or compact `#v2.`. docs/links.md specifies both. */

import { deflateText, fromBase64Url, inflateText, toBase64Url, utf8 } from "./bytes.ts";
import { type Base, type LinkContent, packCompact, unpackCompact } from "./compact.ts";
import { damaged, LinkError, MAX_JSON_BYTES } from "./failures.ts";

/** Browsers refuse or choke on an address much longer than this. */
const MAX_FRAGMENT_LENGTH = 1_000_000;
/** Up to this length a plain link is easy to send and to scan, and every release opens it. */
const SHORT_ENOUGH = 400;

function ifItFits(json: string, encode: () => string): string | undefined {
  const fragment = utf8(json).length <= MAX_JSON_BYTES ? encode() : undefined;
  return fragment && fragment.length <= MAX_FRAGMENT_LENGTH ? fragment : undefined;
}

/** This and the next two give undefined where the JSON is too large for a link. */
export const plainFragment = (json: string): string | undefined =>
  ifItFits(json, () => `#v1.${toBase64Url(deflateText(json))}`);

export const compactFragment = (json: string, base?: Base): string | undefined =>
  ifItFits(json, () => {
    const digits = toBase64Url(packCompact({ value: JSON.parse(json), base }));
    // Chat programs take a last "-" or "_" for punctuation.
    return `#v2.${digits.replace(/[-_]$/, "$&A")}`;
  });

/** Compact, unless the plain one is short enough or shorter. */
export function fittingFragment(json: string): string | undefined {
  const plain = plainFragment(json);
  if (plain && plain.length <= SHORT_ENOUGH) return plain;
  const compact = compactFragment(json);
  return plain && plain.length <= (compact?.length ?? Infinity) ? plain : compact;
}

/** Undoes percent escapes, however often they were applied, and line wrapping. */
const unescaped = (text: string): string =>
  text
    .replace(/%(?:25)*([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/\s/g, "");

/**
 * Ignores whatever follows the link, such as punctuation or a tracking parameter: each format
 * marks its own end, so a cut one still shows. Throws only LinkError.
 */
export function decodeFragment(fragment: string): LinkContent {
  const [, version, digits = ""] = /^#v(\d+)\.([\w+/-]*)/.exec(unescaped(fragment)) ?? [];
  if (Number(version) > 2) {
    throw new LinkError(
      `This link was made by a later version of Beamfork (link format ${version}). Open it in a newer copy.`,
    );
  }
  try {
    if (version === "1") return { value: JSON.parse(inflateText(fromBase64Url(digits))) };
    if (version === "2") return unpackCompact(fromBase64Url(digits));
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw damaged();
}
