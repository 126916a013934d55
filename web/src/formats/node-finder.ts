import type { GraphNode } from "../../../wasm/scenario.ts";
import { displayName } from "../text/names.ts";
import { nearMatches } from "../text/near-matches.ts";
import { ImportError } from "./error.ts";
import { examples, fold, quote } from "./wording.ts";

const MOST_IDS_LISTED = 40;
const MOST_COMMAS_IN_A_NAME = 8;

const plain = (name: string): string => fold(displayName(name));

/** Which of the two a word is, where one node's id is another's name. */
export type Naming = "id" | "name";

/** Finds nodes by id, else by name or label, else by any without regard to case and accents. */
export class NodeFinder {
  /** One for each word that was taken for an id, but is another node's name. */
  readonly clashes: { word: string; name: string; other: string }[] = [];
  private readonly names = new Map<string, string>();
  private readonly byName = new Map<string, Set<string>>();
  private readonly byFolded = new Map<string, Set<string>>();
  private readonly by: Naming | undefined;

  constructor(nodes: (GraphNode & { label?: unknown })[], by?: Naming) {
    this.by = by;
    const file = (index: Map<string, Set<string>>, key: string, id: string): unknown =>
      index.set(key, (index.get(key) ?? new Set<string>()).add(id));
    for (const node of nodes) {
      const id = String(node.id);
      const name = typeof node.name === "string" ? node.name : id;
      const own = typeof node.label === "string" ? [name, node.label] : [name];
      const names = by === "id" ? [] : own;
      this.names.set(id, name);
      for (const key of names) file(this.byName, key, id);
      for (const key of by === "name" ? names : [id, ...names]) file(this.byFolded, plain(key), id);
    }
  }

  one(wanted: string): string {
    const ids = this.matches(wanted);
    if (ids.length > 1) {
      const listed = examples(ids, MOST_IDS_LISTED);
      throw new ImportError(
        `${ids.length} nodes are called ${quote(wanted)}; give an id: ${listed}`,
      );
    }
    const [id] = ids;
    if (id !== undefined) {
      const named = this.byName.get(id);
      const [other] = this.by || id !== wanted.trim() || named?.has(id) ? [] : (named ?? []);
      if (other !== undefined)
        this.clashes.push({ word: id, name: this.names.get(id) ?? id, other });
      return id;
    }
    const similar = nearMatches(wanted, this.byName.keys());
    const hint = similar.length > 0 ? `; did you mean ${examples(similar)}?` : "";
    throw new ImportError(`no node has the ${this.by ?? "id or name"} ${quote(wanted)}${hint}`);
  }

  /** Splits at commas, except those that are escaped or that stand within a node's name. */
  list(text: string): string[] {
    const pieces = text.split(/(?<!\\),/).map((piece) => piece.replaceAll("\\,", ","));
    const ids: string[] = [];
    while (pieces.length > 0) {
      let length = Math.min(pieces.length, MOST_COMMAS_IN_A_NAME + 1);
      while (length > 1 && this.matches(pieces.slice(0, length).join()).length === 0) length--;
      const parts = pieces.splice(0, length);
      const wanted = parts.join();
      if (length > 1 && parts.every((part) => this.matches(part).length > 0)) {
        const ways = "write \\, for the one, or a --to for each";
        throw new ImportError(`${quote(wanted)} could be one node or ${length}; ${ways}`);
      }
      if (wanted.trim() !== "") ids.push(this.one(wanted));
    }
    return ids;
  }

  /** The ids of all nodes that the word could mean. */
  matches(wanted: string): string[] {
    for (const text of [wanted, wanted.trim()]) {
      const ids = this.by !== "name" && this.names.has(text) ? [text] : this.byName.get(text);
      if (ids) return [...ids];
    }
    return [...(this.byFolded.get(plain(wanted.trim())) ?? [])];
  }
}
