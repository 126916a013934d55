/** A link, and a page that was saved with its scenario inside. */

import { ImportError } from "../error.ts";
import { isObject } from "../json.ts";
import { EXAMPLES } from "../link/examples.ts";
import { LinkError } from "../link/failures.ts";
import { decodeFragment } from "../link/fragment.ts";
import { linkInText } from "../link/link-in-text.ts";
import { carriedText } from "../link/saved-page.ts";
import { withExample } from "../link/with-example.ts";
import type { Imported, ImportOptions } from "../types.ts";
import { readScenario } from "./scenario.ts";

const ADVICE = "open it in a browser, and choose Standalone under Share";
const BARE_ADDRESS = /^\s*<?(?:https?|file):\/\/[^\s,;]+\s*$/;
const ANOTHER_LINK = /#v\d+\.[\w-]{20}/g;

function readValue(value: unknown, options: ImportOptions): Imported {
  if (!isObject(value)) throw new ImportError("the link holds no scenario");
  try {
    return readScenario(withExample(value, EXAMPLES), "{}", options);
  } catch (error) {
    // Its lines are not those of the text that the user sees.
    throw error instanceof ImportError ? new ImportError(error.cause) : error;
  }
}

function readFragment(fragment: string, options: ImportOptions): Imported {
  const { value, base } = decodeFragment(fragment);
  if (base) {
    throw new ImportError(`this link holds only changes to a published page's scenario; ${ADVICE}`);
  }
  const imported = readValue(value, options);
  if (new Set(fragment.match(ANOTHER_LINK)).size > 1) {
    imported.report.push({ kind: "skipped", text: "Only the first link was read." });
  }
  return imported;
}

/** Undefined where the text is neither. */
export function readLink(text: string, options: ImportOptions): Imported | undefined {
  const carried = carriedText(text);
  const fragment = carried === undefined ? linkInText(text) : undefined;
  try {
    if (carried !== undefined) return readValue(JSON.parse(carried), options);
    if (fragment) return readFragment(fragment, options);
  } catch (error) {
    if (error instanceof SyntaxError) throw new ImportError("the scenario in this page is damaged");
    if (!(error instanceof LinkError)) throw error;
    throw new ImportError(error.message.replace(/^This/, "this").replace(/\.$/, ""));
  }
  if (BARE_ADDRESS.test(text)) {
    throw new ImportError(
      "this address has no scenario after a #, and Beamfork fetches nothing; download the file or page, and read that",
    );
  }
  return undefined;
}
