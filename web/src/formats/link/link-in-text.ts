/** Tells a text that is a link from a file that only mentions one. */

import { splitAddress } from "./address-parts.ts";

/** A link begins within this many characters of its text's start. */
const HEAD_LENGTH = 4096;
const VERSION = /(?:#|%(?:25)*23)v\d+[.%]/;
/** With fewer digits than any whole link has, it may be a node's id or a comment. */
const LONG_ADDRESS = /\b(?:https?|file):\/\/\S*?(?:#|%(?:25)*23)v\d+[.%][\w%-]{8}/;
/** Structured text, or a last line that is a comment or has cells. */
const PART_OF_A_FILE = /\{|\[\s|<[?!]|(?:^|\n)[^\S\n]*(?:#|%|\/\/)[^\n]*$|[,;\t]"?$/;
const ROW = /\w["']?[ \t,;|]+["']?\w/;

/** Mail wraps lines, and marks those that it quotes. */
const unwrapped = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.replace(/^[\s>]+/, "").trimEnd())
    .join("");

/** Where the link starts, after any words such as a greeting or a shortcut file's "URL=". */
function startOf(text: string): number {
  const start = text.slice(0, HEAD_LENGTH).search(LONG_ADDRESS);
  if (start < 0 || PART_OF_A_FILE.test(text.slice(0, start))) return 0;
  const rows = text.slice(start).split("\n", HEAD_LENGTH).slice(1);
  return rows.filter((line) => ROW.test(line)).length < 2 ? start : 0;
}

/** The fragment, with whatever follows it. The link may be in brackets, wrapped or quoted. */
export function linkInText(text: string): string | undefined {
  if (!VERSION.test(unwrapped(text.slice(0, HEAD_LENGTH)))) return undefined;
  const link = unwrapped(text.slice(startOf(text))).replace(/^[<(["'“‘«]+/, "");
  const isAlone = !/^\{|[\s,;]["']?\w/.test(link);
  const [word = ""] = link.split(/\s/, 1);
  if (!isAlone && word.search(LONG_ADDRESS) !== 0 && !/^#v\d+\.[\w-]{20}/.test(word))
    return undefined;
  const { fragment } = splitAddress(link.slice(0, HEAD_LENGTH));
  return /^#v\d+[.%]/.test(fragment) ? fragment + link.slice(HEAD_LENGTH) : undefined;
}
