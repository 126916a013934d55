/** What the headings of an edge list mean. */

import { looksNumeric } from "../numbers.ts";
import { weightRank } from "../weight-names.ts";
import { wordsOf } from "../wording.ts";

export type Side = 0 | 1;
export type Pair = [source: number, target: number];

const SIDE_WORDS = [
  /^(?:source|src|from|origin|orig|start|tail|ingress|von|quelle|de|origine|depart|origen|origem|desde)$/,
  /^(?:target|tgt|dst|dest|destination|to|end|head|sink|egress|nach|ziel|vers|arrivee|cible|destino|hasta)$/,
];
const SIDE_MARKS = [/^(?:1|a|u|i)$/, /^(?:2|b|z|v|j)$/];
const NODE_WORD =
  /^(?:node|vertex|site|city|router|endpoint|end|point|pop|station|location|place|town|device|host|switch|knoten|stadt|standort|ort|noeud|ville|nodo)$/;
const FILLER = /^(?:id|name|label|index|code|no|the|link|edge|span|properties)$/;
const LONGITUDE = /^(?:lon|lng|long|longitude)$/;
const LATITUDE = /^(?:lat|latitude)$/;

/** What a spreadsheet calls its row of sums. */
export const TOTAL = /^(?:grand )?(?:totals?|sum|summe|gesamt|somme)\W?$/i;

/** The first that fits wins: "Link prices" are links, and "Site demands" are traffic. */
const SUBJECTS = {
  traffic: "demands?|traffic|services?|requests?|terminals|eqpt|roadms",
  links: "links?|edges?|spans?|arcs?|fib(?:er|re)s?|connections|liens|kanten|enlaces",
  nodes: "nodes?|sites?|routers?|vertices|cities|locations?|coord\\w*|positions?|knoten|noeuds",
  prices: "prices?|preise|prix|precios",
};
const SUBJECT_WORDS = Object.entries(SUBJECTS).map(
  ([subject, words]) => [subject, new RegExp(`\\b(?:${words})\\b`)] as const,
);

/** What a table holds, by its title or the name of its sheet. */
export function subjectOf(title?: string): string | undefined {
  const words = title && wordsOf(title).join(" ");
  return words ? SUBJECT_WORDS.find(([, pattern]) => pattern.test(words))?.[0] : undefined;
}

export interface Endpoints {
  columns: Pair;
  /** False for headings such as "u", "v" or "node1", which could as well be nodes. */
  certain: boolean;
}

/** The two columns whose headings name a link's ends. */
export function endpointsIn(cells: string[]): Endpoints | undefined {
  if (cells.filter(looksNumeric).length > 0) return undefined;
  const words = cells.map(headingWords);
  for (const sides of [SIDE_WORDS, SIDE_MARKS]) {
    const [source = -1, target = -1] = sides.map((side) => words.findIndex((w) => names(w, side)));
    if (source < 0 || target < 0 || source === target) continue;
    const certain = sides === SIDE_WORDS || cells.some(isQuantity);
    const lettersOnly = words[source]?.length === 1 && words[source][0] !== "u";
    if (certain || !lettersOnly) return { columns: [source, target], certain };
  }
  return undefined;
}

/** The same for the keys of an object. */
export function endKeysIn(keys: string[]): [string, string] | undefined {
  const [source, target] = endpointsIn(keys)?.columns.map((column) => keys[column]) ?? [];
  return source && target ? [source, target] : undefined;
}

/** Flattened JSON heads a column with its path: "spans/0/start" is a start. */
export function withoutPath(heading: string): string {
  return heading.replace(/^[\w/.]*[/.]\d+[/.]/, "");
}

/** "source_lat" and "lon2" place one end of the link. */
export function coordinateIn(heading: string): { side: Side; axis: "lon" | "lat" } | undefined {
  const words = headingWords(heading);
  const has = (pattern?: RegExp): boolean => words.some((word) => pattern?.test(word));
  const side = ([0, 1] as const).find((end) => has(SIDE_WORDS[end]) || has(SIDE_MARKS[end]));
  if (side === undefined || !(has(LONGITUDE) || has(LATITUDE))) return undefined;
  return { side, axis: has(LONGITUDE) ? "lon" : "lat" };
}

/** A heading over numbers that are no node ids. */
export function isQuantity(heading: string): boolean {
  return weightRank(heading) !== undefined || /capacit|bandwidth|^bw$|gbps|mbps/i.test(heading);
}

export function isRowId(heading: string): boolean {
  return /^(?:(?:link|edge|row|fib(?:er|re)) ?)?(?:id|no|nr|number|index|name|key|)$/.test(
    wordsOf(withoutPath(heading)).join(" "),
  );
}

/** The coordinate that a column of a table of nodes holds. */
export function axisOf(heading: string): "lon" | "lat" | "x" | "y" | undefined {
  const words = wordsOf(heading);
  if (words.some((word) => LONGITUDE.test(word))) return "lon";
  if (words.some((word) => LATITUDE.test(word))) return "lat";
  const rest = words.filter((word) => !/^(?:coord\w*|pos\w*|node|km|m)$/.test(word)).join();
  if (/^(?:east|north)(?:ing)?$/.test(rest)) return rest.startsWith("e") ? "x" : "y";
  return (["x", "y"] as const).find((axis) => [axis, `${axis}coord`, `${axis}pos`].includes(rest));
}

/** A heading such as "id", "Node name" or "City", over what a node is called. */
export function isNodeHeading(heading: string): boolean {
  const words = headingWords(heading);
  return words.length > 0 && words.every((word) => NODE_WORD.test(word) || FILLER.test(word));
}

/** Headings that place nodes, or give both their ids and their names. */
export function isNodeHeader(headings: string[]): boolean {
  if (headings.some(looksNumeric) || endpointsIn(headings)) return false;
  const axes = headings.map(axisOf);
  if (axes.includes("lon") && axes.includes("lat")) return true;
  // "x,y" and "x,y,weight" may head links.
  const others = headings.filter((heading, at) => !axes[at] && !isQuantity(heading));
  if (axes.includes("x") && axes.includes("y")) return others.length > 0;
  return /^(?:(?:node|site)\W?_?)?id,(?:\w+\W)?(?:name|label)$/i.test(
    headings.filter(Boolean).join(),
  );
}

/** One header from two rows. An upper heading also stands over the blanks to its right. */
export function stacked(upper: string[], lower: string[]): string[] {
  let over = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const below = lower[at] ?? "";
    over = upper[at] || (below && over);
    return over === below ? below : `${over} ${below}`.trim();
  });
}

/** Also parts "SOURCENODE" and "nodea", which have no case to go by. */
function headingWords(heading: string): string[] {
  return wordsOf(withoutPath(heading).replace("PoP", "Pop")).flatMap(
    (word) => word.replace(/^(.*?)(node|site)(id|name|[abz])?$/, "$1 $2 $3").match(/\S+/g) ?? [],
  );
}

function names(words: string[], side: RegExp): boolean {
  const fits = (word: string): boolean =>
    side.test(word) || NODE_WORD.test(word) || FILLER.test(word);
  return words.some((word) => side.test(word)) && words.every(fits);
}
