import type { XmlElement, XmlNode } from "@rgrove/parse-xml";
import { Parser } from "@rgrove/parse-xml/dist/lib/Parser.js";
import { ImportError, lineAt } from "./error.ts";
import { MAX_DEPTH } from "./limits.ts";

export type { XmlElement };

const HUGE_LINE = 1_000_000;

/**
 * Parses XML and calls `visit` as each element closes. Where that returns true the element is
 * forgotten, so that a million links never stand in memory as a tree. An element's `start` is an
 * offset into `text`. No entity is expanded but XML's own five, and nothing is fetched.
 */
export function walkXml(text: string, visit: (element: XmlElement) => boolean): void {
  let depth = 0;
  let reached = 0;

  class StreamingParser extends Parser {
    override addNode(node: XmlNode, charIndex: number): boolean {
      super.addNode(node, charIndex);
      reached = node.end;
      if (isElement(node) && visit(node)) {
        const siblings = node.parent?.children ?? [];
        siblings.pop();
        if (siblings.at(-1)?.type === "text") siblings.pop();
      }
      return true;
    }

    override consumeElement(): boolean {
      if (depth++ > MAX_DEPTH) throw this.error(`it nests deeper than the limit of ${MAX_DEPTH}`);
      const found = super.consumeElement();
      depth--;
      return found;
    }

    override error(message: string): never {
      const cause = message
        .replace(/^Named entity isn't defined/, "custom entities are never expanded")
        .replace(/^Unterminated reference.*/, 'write "&amp;" for "&"')
        .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())
        .slice(0, 200);
      // The parser's own error copies its line letter by letter, which a huge line does not survive.
      const offset = hasHugeLine(text) ? reached : offsetOf(text, super.error(message).pos);
      throw new ImportError(
        `broken XML: ${cause}`,
        lineAt(text, Math.min(offset, text.length - 1)),
      );
    }
  }
  new StreamingParser(text, { includeOffsets: true });
}

function hasHugeLine(text: string): boolean {
  for (let start = 0; start + HUGE_LINE < text.length; ) {
    const end = text.lastIndexOf("\n", start + HUGE_LINE);
    if (end < start) return true;
    start = end + 1;
  }
  return false;
}

/** The parser counts characters, some of which take two places in a string. */
function offsetOf(text: string, characters: number): number {
  let offset = characters;
  for (const { index } of text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g)) {
    if (index >= offset) break;
    offset++;
  }
  return offset;
}

/**
 * The same document in a form that parses well. The declaration goes, since the text is decoded
 * and pasting often leaves space before it. Characters beyond 16 bits become references, since one
 * of them makes the parser keep a table as long as the file. Lines keep their numbers.
 */
export function prepareXml(text: string): string {
  const bare = text.replace(/^\s*<\?xml\s[^>]*>/, (declaration) =>
    declaration.replace(/[^\n]/g, ""),
  );
  if (!/[\ud800-\udbff]/.test(bare)) return bare;
  return bare.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|[\ud800-\udbff][\udc00-\udfff]/gs, (found) =>
    found.length === 2 ? `&#${found.codePointAt(0)};` : found,
  );
}

/** The name of the first element, without its prefix. */
export function rootName(text: string): string | undefined {
  for (const [, name] of text.matchAll(/<!--.*?(?:-->|$)|<(?:[\w.-]+:)?([a-z_][\w.-]*)/gis)) {
    if (name) return name;
  }
  return undefined;
}

function isElement(node: XmlNode | null): node is XmlElement {
  return node?.type === "element";
}

/** Without the namespace prefix. */
export function nameOf(node: XmlNode | null | undefined): string {
  return node && isElement(node) ? node.name.slice(node.name.indexOf(":") + 1) : "";
}

export function parentOf(element: XmlElement): XmlElement | undefined {
  return isElement(element.parent) ? element.parent : undefined;
}

export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  const children = element?.children.filter(isElement) ?? [];
  return name === undefined ? children : children.filter((child) => nameOf(child) === name);
}

export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return childrenOf(element, name)[0]?.text.trim();
}

/** Level by level. */
export function descendantsOf(element: XmlElement): XmlElement[] {
  const found = childrenOf(element);
  for (const next of found) for (const child of childrenOf(next)) found.push(child);
  return found;
}
