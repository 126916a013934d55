/**
 * Any JSON value by columns, as docs/links.md lays it out. A column is a list of values in the same
 * role, such as all nodes' `lat`. Its words go to lines of text, and its numbers to a stream of bits.
 */

/** The kinds of value in a column, in the order in which their groups are written. */
export const KINDS = [
  "json",
  "object",
  "list",
  "decimal",
  "text",
  "numeral",
  "prefixed",
  "repeat",
] as const;

export type Kind = (typeof KINDS)[number];

/** What a later column may repeat: strings and numbers that were written out. */
export const isRemembered = (kind: Kind): boolean =>
  kind === "decimal" || kind === "text" || kind === "numeral" || kind === "prefixed";

/** How deep columns may nest. What lies deeper is written as JSON. */
export const MAX_COLUMN_DEPTH = 32;
