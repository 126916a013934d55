/** Finds the link in an address that mail, chat or a redirect has rewritten. */

export interface AddressParts {
  /** The address without the link. */
  page: string;
  /** From the `#` on, or empty. */
  fragment: string;
}

/** `#` escaped once or more, before a version. The name of a folder or a file is no link. */
const ESCAPED_LINK = /%(?:25)*23(v\d*|v\d+(?:\.|%(?:25)*2E)(?!html?\b)[^/?]*\/?(?:\?.*)?)$/is;

export function splitAddress(address: string): AddressParts {
  const [, page = "", hash = ""] = /^([^#]*)(?:#$|(.*))/s.exec(address) ?? [];
  const escaped = ESCAPED_LINK.exec(page);
  if (!escaped) return { page, fragment: hash };
  // Some sites add a fragment of their own to an address that seems to have none.
  const fragment = /^#v\d/.test(hash) ? hash : `#${escaped[1]}`;
  return { page: page.slice(0, escaped.index), fragment };
}
