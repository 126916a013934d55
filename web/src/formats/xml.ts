import { SAXParser } from "sax";
import { ImportError, lineAt } from "./error.ts";
import { MAX_DEPTH } from "./limits.ts";

export interface XmlElement {
  /** Without the namespace prefix. */
  name: string;
  attributes: Record<string, string>;
  parent: XmlElement | undefined;
  children: XmlElement[];
  text: string;
  /** Without its children's. */
  ownText: string;
  /** Offsets into the document. */
  start: number;
  end: number;
}

/**
 * Parses XML and calls `visit` as each element closes. Where that returns true the element is
 * forgotten, so that a million links never stand in memory as a tree. No entity is expanded but
 * XML's own five, and nothing is fetched.
 */
export function walkXml(text: string, visit: (element: XmlElement) => boolean): void {
  const parser = new SAXParser(true, { strictEntities: true, maxBufferLength: Infinity });
  let open: XmlElement | undefined;
  const fail = (cause: string): never => {
    const line = lineAt(text, Math.min(parser.position, text.length) - 1);
    throw new ImportError(`broken XML: ${cause.slice(0, 200)}`, line);
  };

  parser.onopentag = ({ name, attributes }) => {
    if (parser.tags.length > MAX_DEPTH) fail(`it nests deeper than the limit of ${MAX_DEPTH}`);
    const start = parser.startTagPosition - 1;
    name = name.slice(name.indexOf(":") + 1);
    open = { name, attributes, parent: open, children: [], text: "", ownText: "", start, end: 0 };
  };
  parser.ontext = parser.oncdata = (part) => {
    if (!open) return;
    open.text += part;
    open.ownText += part;
  };
  parser.onclosetag = () => {
    if (!open) return;
    open.end = parser.position;
    const closed = open;
    const isForgotten = visit(closed);
    open = closed.parent;
    if (!open) return;
    // The space between forgotten elements goes too.
    if (isForgotten) open.text = open.ownText = "";
    else {
      open.children.push(closed);
      open.text += closed.text;
    }
  };
  parser.onerror = ({ message }) => fail(causeOf(message, text, parser));
  // The text is decoded already, and pasting often leaves space before the declaration.
  parser.write(text.replace(/^\s*<\?xml\s[^>]*>/, (found) => found.replace(/[^\n]/g, " "))).close();
}

function causeOf(message: string, text: string, { position, tags }: SAXParser): string {
  if (/entity/.test(message)) {
    const entity = /^&[^\s&#;<]+;$/.exec(text.slice(text.lastIndexOf("&", position - 1), position));
    if (entity) return `custom entities are never expanded: ${entity[0]}`;
    if (text[position - 1] !== ";") return 'write "&amp;" for "&"';
  }
  if (/^(?:Unclosed root|Unexpected close) tag/.test(message) && tags.length > 0)
    return `missing end tag for element ${tags.at(-1)?.name}`;
  // Its further lines give the place.
  return message.replace(/\.?\n.*/s, "").replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}

/** The name of the first element, without its prefix. */
export function rootName(text: string): string | undefined {
  for (const [, name] of text.matchAll(/<!--.*?(?:-->|$)|<(?:[\w.-]+:)?([a-z_][\w.-]*)/gis)) {
    if (name) return name;
  }
  return undefined;
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return childrenOf(element, name)[0]?.text.trim();
}

/** Level by level. */
export function descendantsOf(element: XmlElement): XmlElement[] {
  const found = [...element.children];
  for (const next of found) for (const child of next.children) found.push(child);
  return found;
}
