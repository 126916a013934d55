/** Serves the built page, read anew for each request so that a rebuild shows. */

import { readFile } from "node:fs/promises";
import { send, serve } from "./server.ts";

const readPage = () => readFile("build/site/index.html").catch(() => undefined);

serve(process.argv[2], { "/": async (response) => send(response, await readPage()) });
