/** Why a link cannot be opened. Each message is for the user. */

/** Of the JSON that a link holds, in either format. */
export const MAX_JSON_BYTES = 20_000_000;

export class LinkError extends Error {}

export const damaged = (): LinkError =>
  new LinkError("This link is cut short or damaged. Ask for it again, or for the scenario's file.");

export const tooLarge = (): LinkError =>
  new LinkError(
    `This link is too large: it unpacks to more than ${MAX_JSON_BYTES / 1e6} MB. Ask for the scenario's file instead.`,
  );

export function check(holds: boolean): asserts holds {
  if (!holds) throw damaged();
}
