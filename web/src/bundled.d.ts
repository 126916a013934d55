/** Values that web/build.ts puts into the page. */

declare module "beamfork:wasm" {
  /** The engine, deflated, in base64. */
  const text: string;
  export default text;
}

declare module "beamfork:worker" {
  const source: string;
  export default source;
}

declare module "beamfork:base-map" {
  /** TopoJSON, as text so that it is parsed only where a map is shown. */
  const json: string;
  export default json;
}

declare module "beamfork:examples" {
  const examples: Record<string, import("../../wasm/scenario.ts").Scenario>;
  export default examples;
}
