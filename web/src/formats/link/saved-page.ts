/** How a saved page carries its scenario. */

export const CARRIED_SCENARIO_ID = "carried-scenario";

const OPENING_TAG = `<script id="${CARRIED_SCENARIO_ID}" type="application/json">`;

/** With no "<" left, nothing in a name can end the element. */
export const carriedJson = (scenario: object): string =>
  JSON.stringify(scenario).replaceAll("<", "\\u003c");

export const withCarried = (html: string, scenario: object): string =>
  html.replace("<body>", (tag) => `${tag}${OPENING_TAG}${carriedJson(scenario)}</script>`);

/** Undefined where the text is no page, or one that carries nothing. */
export function carriedText(html: string): string | undefined {
  const body = /^\s*<!doctype html/i.test(html) ? /<body[^>]*>\s*/.exec(html) : null;
  const tag = body ? body.index + body[0].length : 0;
  if (!body || !html.startsWith(OPENING_TAG, tag)) return undefined;
  const start = tag + OPENING_TAG.length;
  return html.slice(start, html.indexOf("<", start));
}
