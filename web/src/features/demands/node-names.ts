/** Nodes as people write them in a cell: by id or by name, one or a list. */

import type { GraphNode } from "../../../../wasm/scenario.ts";
import { NodeFinder } from "../../formats/node-finder.ts";
import { fold } from "../../formats/wording.ts";
import { displayName } from "../../text/names.ts";
import { nearMatches } from "../../text/near-matches.ts";

const MOST_WORDS_IN_A_NAME = 8;
const SEPARATOR = /[,;|\t\n]/;

const tidy = (text: string): string => text.replace(/\s+/g, " ").trim();

export class NodeNames {
  readonly #finder: NodeFinder;
  /** The ids of the nodes that have each id or name, without case and accents. */
  readonly #spellings = new Map<string, Set<string>>();
  readonly #byName = new Map<string, string[]>();

  constructor(nodes: GraphNode[]) {
    const named = nodes.map((node) => {
      const name = tidy(String(node.name ?? node.id));
      return { id: String(node.id), name, label: displayName(name) };
    });
    this.#finder = new NodeFinder(named);
    for (const { id, name, label } of named) {
      for (const key of [id, name, label].map(fold)) {
        this.#spellings.set(key, (this.#spellings.get(key) ?? new Set<string>()).add(id));
      }
      if (this.#byName.has(name)) this.#byName.get(name)?.push(id);
      else this.#byName.set(name, [id]);
    }
  }

  has(text = ""): boolean {
    return text !== "" && this.#spellings.has(fold(tidy(text)));
  }

  /** Throws where no node fits, or more than one. */
  one(text: string): string {
    return this.#finder.one(tidy(text));
  }

  /** The one node that fits, if just one does. */
  find(text: string): string | undefined {
    try {
      return this.has(text) ? this.one(text) : undefined;
    } catch {
      return undefined;
    }
  }

  /** The nodes that a text may mean: its namesakes, or else those with a name like it. */
  candidates(text: string): string[] {
    const namesakes = this.#spellings.get(fold(tidy(text)));
    if (namesakes) return [...namesakes];
    return nearMatches(text, this.#byName.keys()).flatMap((name) => this.#byName.get(name) ?? []);
  }

  /** Splits at commas, semicolons, bars, lines and spaces, except those within a node's name. */
  split(text: string): string[] {
    if (this.has(text)) return [text];
    const bracketed = /^[[{(](.*)[\]})]$/s.exec(text.trim())?.[1];
    const bare = bracketed?.replace(/(^|,)\s*(['"])(.*?)\2\s*(?=,|$)/g, "$1$3") ?? text;
    const words = [...bare.matchAll(/[^\s,;|]+/g)];
    const isMarked = SEPARATOR.test(bare);
    const items: string[] = [];
    for (let first = 0; first < words.length;) {
      const start = words[first]?.index ?? 0;
      const spans = words
        .slice(first, first + MOST_WORDS_IN_A_NAME)
        .map((word) => bare.slice(start, word.index + word[0].length));
      let last = spans.findLastIndex((span) => this.has(span));
      // An unknown name runs to the end of its item or, where nothing marks items, to a known one.
      if (last < 0) {
        last = spans.findIndex((_, i) =>
          isMarked ? SEPARATOR.test(spans[i + 1] ?? ",") : this.has(words[first + i + 1]?.[0]),
        );
      }
      items.push(spans.at(last) ?? "");
      first += last < 0 ? spans.length : last + 1;
    }
    return items;
  }

  list(text: string): string[] {
    return this.split(text).map((item) => this.one(item));
  }
}
