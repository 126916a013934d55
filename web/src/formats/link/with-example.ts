import type { JsonObject } from "../json.ts";
import { LinkError } from "./failures.ts";

/** Fills in a link that names an example in place of a graph. Null marks a field that is absent. */
export function withExample(value: JsonObject, examples: Record<string, object>): JsonObject {
  const { graph, example: name } = value;
  if (graph !== undefined || name === undefined) return value;
  if (typeof name !== "string" || !Object.hasOwn(examples, name)) {
    throw new LinkError(
      `This copy of Beamfork has no example named ${JSON.stringify(name)}. The link may come from a later version.`,
    );
  }
  const fields = Object.entries({ ...examples[name], ...value });
  return Object.fromEntries(fields.filter(([, field]) => field !== null));
}
