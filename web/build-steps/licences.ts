import { readdirSync, readFileSync } from "node:fs";

/** The licences of the engine, and of the npm packages that the given files belong to. */
export function licenceText(root: string, files: string[]): string {
  const packages = new Set(["world-atlas"]);
  for (const file of files) {
    const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
    if (name) packages.add(name);
  }
  const namesByText = new Map([[readFileSync(`${root}LICENSE`, "utf8"), ["beamfork"]]]);
  for (const name of [...packages].sort()) {
    const folder = `${root}node_modules/${name}`;
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) continue;
    const text = readFileSync(`${folder}/${file}`, "utf8");
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  const notices = [...namesByText].map(([text, names]) => `${names.join(", ")}\n\n${text.trim()}`);
  return [...notices, readFileSync(`${root}wasm/NOTICES.txt`, "utf8")].join("\n\n====\n\n");
}
