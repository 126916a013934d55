import type { Scenario } from "../../../wasm/scenario.ts";

const ITEMS_PER_PIECE = 10_000;

/** The scenario as JSON with a node or a link a line, in pieces that are small enough to write. */
export function* printScenario(scenario: Scenario): Generator<string> {
  yield* printObject(scenario, "");
  yield "\n";
}

function* printObject(object: object, indent: string): Generator<string> {
  const inner = `${indent}  `;
  let opener = "{";
  for (const [key, value] of Object.entries(object)) {
    yield `${opener}\n${inner}${JSON.stringify(key)}: `;
    opener = ",";
    if (key === "graph" && indent === "") yield* printObject(value, inner);
    else if (Array.isArray(value) && typeof value[0] === "object") yield* printList(value, inner);
    else yield JSON.stringify(value);
  }
  yield `\n${indent}}`;
}

function* printList(items: unknown[], indent: string): Generator<string> {
  for (let start = 0; start < items.length; start += ITEMS_PER_PIECE) {
    const piece = items.slice(start, start + ITEMS_PER_PIECE);
    yield (start === 0 ? "[" : ",") +
      piece.map((item) => `\n${indent}  ${JSON.stringify(item)}`).join();
  }
  yield `\n${indent}]`;
}
