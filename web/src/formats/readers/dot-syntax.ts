/** The tokens of Graphviz's DOT language. */

import { ImportError, lineAt } from "../error.ts";
import { quote } from "../wording.ts";

const SPACE = /\s+|(?:\/\/|#)[^\n]*|\/\*.*?\*\//sy;
const BARE = /-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\w.])|[\w\x80-\uffff][\w.\x80-\uffff]*/iy;
const MARK = /--|->|[{}[\]=;,:+]/y;
const QUOTED = /"[^"\n]*"/y;
const LONGEST_OPENING = 300;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

/** The text from its first token on, with a space for each comment up to the first brace. */
export function withoutBanner(text: string): string {
  let [opening, at] = ["", 0];
  while (at < text.length && opening.length < LONGEST_OPENING && !opening.endsWith("{")) {
    SPACE.lastIndex = QUOTED.lastIndex = at;
    const space = SPACE.exec(text)?.[0];
    const piece = space ?? QUOTED.exec(text)?.[0] ?? text.charAt(at);
    if (!space) opening += piece;
    else if (/\S$/.test(opening)) opening += " ";
    at += piece.length;
  }
  return opening + text.slice(at, at + LONGEST_OPENING);
}

export class DotTokens {
  /** "id", "end", a keyword in lower case, or a mark. */
  kind = "";
  start = 0;
  private value = "";
  private at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
    this.advance();
  }

  fail(cause: string): never {
    throw new ImportError(
      `broken DOT: ${cause}`,
      lineAt(this.text, Math.min(this.start, this.text.length - 1)),
    );
  }

  /** Passes the next token if it is of one of these kinds. */
  take(...kinds: string[]): boolean {
    if (!kinds.includes(this.kind)) return false;
    this.advance();
    return true;
  }

  expect(kind: string): string {
    const { value } = this;
    if (this.take(kind)) return kind === "id" && this.take("+") ? value + this.joined() : value;
    const found = this.kind === "end" ? "the file ends" : `found ${quote(value)}`;
    return this.fail(`expected ${kind === "id" ? "a name" : quote(kind)}, but ${found}`);
  }

  private joined(): string {
    let text = "";
    do {
      text += this.value;
      if (!this.take("id")) this.expect("id");
    } while (this.take("+"));
    return text;
  }

  private advance(): void {
    while (this.match(SPACE));
    this.start = this.at;
    const first = this.text[this.at];
    this.kind = "id";
    if (first === undefined) this.kind = "end";
    else if (first === '"') this.value = this.quoted();
    else if (first === "<") this.value = this.html();
    else if (this.match(MARK)) this.kind = this.value;
    else if (!this.match(BARE)) this.fail(`${quote(first)} needs quotes around it`);
    else if (KEYWORD.test(this.value)) this.kind = this.value.toLowerCase();
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const [found] = pattern.exec(this.text) ?? [];
    if (found === undefined) return false;
    this.value = found;
    this.at += found.length;
    return true;
  }

  private quoted(): string {
    const { text } = this;
    for (this.at++; text[this.at] !== '"'; this.at += text[this.at] === "\\" ? 2 : 1) {
      if (this.at >= text.length) this.fail("a string has no closing quote");
    }
    return text.slice(this.start + 1, this.at++).replace(/\\\n|\\(")/g, "$1");
  }

  /** Its text, without the tags. */
  private html(): string {
    let [depth, words] = [0, ""];
    do {
      const letter = this.text[this.at++] ?? this.fail('an HTML string has no closing ">"');
      if (letter === "<") depth++;
      else if (letter === ">") depth--;
      if (depth === 1) words += "<>".includes(letter) ? " " : letter;
    } while (depth > 0);
    return words.trim();
  }
}
