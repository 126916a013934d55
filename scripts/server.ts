/** The small server behind scripts/serve and scripts/dev. It listens on loopback only. */

import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

export type Routes = Record<string, (response: ServerResponse) => void>;

/** Answers with a text, or with "Not found" where there is none. */
export function send(
  response: ServerResponse,
  text?: string | Uint8Array,
  type = "text/html",
): void {
  response.writeHead(text ? 200 : 404, {
    "Content-Type": `${type}; charset=utf-8`,
    "Cache-Control": "no-cache",
  });
  response.end(text ?? "Not found");
}

/** Serves on the port asked for, or else on the first that is free from 8000. */
export function serve(askedPort: string | undefined, routes: Routes): void {
  let port = Number(askedPort || 8000);
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    console.error(`beamfork: The port is "${askedPort}"; it must be a number from 0 to 65535.`);
    process.exit(2);
  }
  const server = createServer((request, response) => {
    // Some mail programs send a link's "#" as "%23".
    const [path = ""] = request.url?.split(/\?|%23/) ?? [];
    (routes[path === "/index.html" ? "/" : path] ?? send)(response);
  });
  server.on("listening", () => {
    const address = server.address() as AddressInfo;
    console.log(`Beamfork is at http://127.0.0.1:${address.port}/ (Ctrl-C stops it)`);
  });
  server.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EADDRINUSE" && !askedPort) {
      server.listen(++port, "127.0.0.1");
    } else {
      console.error(`beamfork: Port ${port} cannot be used: ${error.message}`);
      process.exit(1);
    }
  });
  server.listen(port, "127.0.0.1");
}
