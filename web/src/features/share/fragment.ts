/** For the worker, which packs a large scenario's link. */

import { fittingFragment } from "../../formats/link/fragment.ts";

export { fromBase64 } from "../../formats/link/bytes.ts";

export const encodeFragment = (json: string): string => fittingFragment(json) ?? "";
