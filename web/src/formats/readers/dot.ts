/** Graphviz DOT: the nodes and edges of the first graph and of its subgraphs. */

import { type Attributes, addNodeWith, setLinkValues } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { lineAt } from "../error.ts";
import { MAX_ATTRIBUTES, MAX_DEPTH, MAX_LINKS } from "../limits.ts";
import { looksNumeric } from "../numbers.ts";
import { MEASURED_RANK } from "../weights.ts";
import { count } from "../wording.ts";
import { DotTokens, withoutBanner } from "./dot-syntax.ts";

interface Defaults {
  node: Attributes;
  edge: Attributes;
}

/** A graph or subgraph. One that is opened again under its name goes on where it stopped. */
interface Scope {
  /** Those set in it, which override its parent's. */
  defaults: Defaults;
  members: Set<string>;
  subgraphs: Map<string, Scope>;
}

interface Edge {
  tail: string;
  head: string;
  isArrow: boolean;
  attributes: Attributes;
  start: number;
}

interface Reading {
  tokens: DotTokens;
  draft: Draft;
  nodes: Map<string, { attributes: Attributes; start: number }>;
  /** Only in a strict graph, where a later statement may still change an edge. */
  edges?: Map<string, Edge>;
  updates: number;
}

/** Not a row of NetworkX's, such as "graph node {'weight': 1}". */
const OPENING = /^(?:strict )?(?:di)?graph(?: ?"[^{]*"| [^\s{]+)? ?\{(?!'\w*':|\}\s*\n\S)/i;
/** Numbers that only steer the drawing. */
const STYLE = /^(?:label(?:distance|angle|fontsize)|minlen|penwidth|arrowsize|fontsize)$/;

const newScope = (): Scope => ({
  defaults: { node: new Map(), edge: new Map() },
  members: new Set(),
  subgraphs: new Map(),
});

const overridden = (outer: Attributes, own: Attributes): Attributes =>
  own.size === 0 ? outer : new Map([...outer, ...own].slice(-MAX_ATTRIBUTES));

export const isDot = (text: string): boolean => OPENING.test(withoutBanner(text));

export function readDot(text: string): Draft {
  const tokens = new DotTokens(text);
  const draft = new Draft("Graphviz DOT", (offset) => lineAt(text, offset));
  const reading: Reading = { tokens, draft, nodes: new Map(), updates: 0 };
  draft.maybeDegrees = draft.yUp = true;
  if (tokens.take("strict")) reading.edges = new Map();
  if (!tokens.take("digraph")) tokens.expect("graph");
  tokens.take("id");
  readBlock(reading, newScope(), newScope().defaults, 0);
  for (const edge of reading.edges?.values() ?? []) addEdge(draft, edge);
  if (reading.updates > 0) {
    const repeats = count(reading.updates, "repeated edge");
    draft.note("merged", `The graph is strict, so ${repeats} only updated the first.`);
  }
  if (tokens.kind !== "end") {
    draft.note(
      "skipped",
      `Left out what follows the graph, from line ${lineAt(text, tokens.start)} on.`,
    );
  }

  for (const [id, { attributes, start }] of reading.nodes) {
    const label = attributes.get("label");
    if (typeof label === "string") {
      attributes.set("label", label.replaceAll("\\N", id).replace(/\\[nlr]/g, " "));
    }
    addNodeWith(draft, id, attributes, start);
  }
  for (const [name, column] of draft.columns) if (STYLE.test(name)) column.rank = undefined;
  // Drawings of networks show a link's length as its label.
  const labels = draft.columns.get("label");
  if (labels?.cells.every((cell) => !cell || looksNumeric(String(cell))))
    labels.rank = MEASURED_RANK - 1;
  return draft;
}

function readBlock(reading: Reading, scope: Scope, outer: Defaults, depth: number): void {
  const { tokens } = reading;
  if (depth > MAX_DEPTH) tokens.fail(`it nests deeper than the limit of ${MAX_DEPTH}`);
  const own = scope.defaults;
  const defaults = {
    node: overridden(outer.node, own.node),
    edge: overridden(outer.edge, own.edge),
  };
  tokens.expect("{");
  while (!tokens.take("}")) {
    const { kind } = tokens;
    if (tokens.take(";")) continue;
    if (tokens.take("graph", "node", "edge")) {
      const given = readAttributes(tokens);
      if (kind === "node" || kind === "edge") {
        own[kind] = overridden(own[kind], given);
        defaults[kind] = overridden(defaults[kind], given);
      }
    } else readStatement(reading, scope, defaults, depth);
  }
}

/** Nodes, or a chain of edges between them, with their attributes. */
function readStatement(reading: Reading, scope: Scope, defaults: Defaults, depth: number): void {
  const { tokens, draft, nodes, edges } = reading;
  const { start, kind } = tokens;
  const chain = [readEnds(reading, scope, defaults, depth)];
  const isArrow = tokens.kind === "->";
  while (tokens.take("--", "->")) chain.push(readEnds(reading, scope, defaults, depth));
  const given = readAttributes(tokens);
  for (const id of chain.flatMap((ends) => [...ends])) {
    scope.members.add(id);
    if (chain.length === 1 && kind === "id")
      for (const entry of given) nodes.get(id)?.attributes.set(...entry);
  }

  const attributes = new Map([...defaults.edge, ...given]);
  chain.slice(1).forEach((heads, step) => {
    for (const tail of chain[step] ?? []) {
      for (const head of heads) {
        const edge = { tail, head, isArrow, attributes, start };
        const pair = edges ? JSON.stringify(isArrow ? [tail, head] : [tail, head].sort()) : "";
        const first = edges?.get(pair);
        if (first) {
          first.attributes = overridden(first.attributes, given);
          reading.updates++;
        } else if (edges && edges.size < MAX_LINKS) edges.set(pair, edge);
        else addEdge(draft, edge);
      }
    }
  });
}

function addEdge(draft: Draft, { tail, head, isArrow, attributes, start }: Edge): void {
  const direction = attributes.get("dir") ?? (isArrow ? "forward" : "none");
  if (direction === "back") draft.addLink(head, tail, start);
  else draft.addLink(tail, head, start);
  draft.setDirected(isArrow && (direction === "forward" || direction === "back"));
  setLinkValues(draft, new Map([...attributes].filter(([key]) => key !== "dir")));
}

/** A subgraph, or nodes with commas between them. A setting such as rankdir=LR has none. */
function readEnds(
  reading: Reading,
  scope: Scope,
  defaults: Defaults,
  depth: number,
): Iterable<string> {
  const { tokens, nodes } = reading;
  const isSubgraph = tokens.take("subgraph");
  if (isSubgraph || tokens.kind === "{") {
    const name = isSubgraph && tokens.kind === "id" ? tokens.expect("id") : undefined;
    const inner = (name !== undefined && scope.subgraphs.get(name)) || newScope();
    if (name !== undefined) scope.subgraphs.set(name, inner);
    // Older files name a subgraph again with no braces.
    if (name === undefined || tokens.kind === "{") readBlock(reading, inner, defaults, depth + 1);
    return inner.members;
  }
  const ids: string[] = [];
  do {
    const { start } = tokens;
    const id = tokens.expect("id");
    if (tokens.take("=")) {
      tokens.expect("id");
      return [];
    }
    while (tokens.take(":")) tokens.expect("id");
    if (!nodes.has(id)) nodes.set(id, { attributes: new Map(defaults.node), start });
    ids.push(id);
  } while (tokens.take(","));
  return ids;
}

function readAttributes(tokens: DotTokens): Attributes {
  const attributes: Attributes = new Map();
  while (tokens.take("[")) {
    while (!tokens.take("]")) {
      const key = tokens.expect("id");
      attributes.set(key, tokens.take("=") ? tokens.expect("id") : "true");
      tokens.take(",", ";");
    }
  }
  return attributes;
}
