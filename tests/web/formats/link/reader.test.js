import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { readExamples } from "../../../../web/build-steps/examples.ts";
import { importNetwork } from "../../../../web/src/formats/index.ts";
import { EXAMPLES } from "../../../../web/src/formats/link/examples.ts";
import { compactFragment, plainFragment } from "../../../../web/src/formats/link/fragment.ts";
import { linkInText } from "../../../../web/src/formats/link/link-in-text.ts";
import { withCarried } from "../../../../web/src/formats/link/saved-page.ts";

const SITE = "https://example.org/beamfork/";
const scenario = { ...EXAMPLES.abilene, title: "</script> é" };
const fragments = [plainFragment, compactFragment].map((make) => make(JSON.stringify(scenario)));
const linkTo = (value) => SITE + plainFragment(JSON.stringify(value));
const wrapped = (text, width, gap) => text.replace(new RegExp(`.{${width}}`, "g"), `$&${gap}`);

test("a link is read as a file, however it was passed on", () => {
  for (const fragment of fragments) {
    const link = SITE + fragment;
    for (const text of [
      link,
      ` ${fragment}\n`,
      `"${fragment}",,\n`,
      wrapped(fragment, 64, "\n"),
      wrapped(link, 10, "\r\n"),
      `> ${wrapped(link, 72, "\n> ")}`,
      `<${wrapped(link.replace("#", "%23"), 72, "\n")}>.`,
      `(${link}?utm_source=x) and more words\nand more\nand more`,
      `Hello,\n\nhere is the plan: ${wrapped(link, 72, "\n")}\n\nBest wishes\n`,
      `[the plan](${link})`,
      `\`\`\`\n${link}\n\`\`\``,
      `[InternetShortcut]\r\nURL=${link}\r\n`,
      `<iframe src="${link}" width="960"></iframe>`,
      Buffer.from(`\ufeff${link}\r\n`, "utf16le"),
    ]) {
      assert.deepEqual(importNetwork(text).scenario, scenario, String(text));
    }
  }
});

test("a long link is read whole", () => {
  const description = Array.from({ length: 3000 }, (_, i) => (i ** 3).toString(36)).join();
  const link = linkTo({ ...scenario, description }).replace("#", "%23");
  assert.equal(importNetwork(wrapped(link, 72, "\n")).scenario.description, description);
});

test("a file that only mentions a link is read as the file", () => {
  const link = SITE + fragments[0];
  for (const text of [
    "#v1.2 of our network\nA B\nB C",
    "#v1.2\nA B\nB C",
    `# From ${link}\nA,B\nB,C`,
    `source,target,note\nA,B,${link}\nB,C,`,
    "https://example.org/a#v1.0,https://example.org/a#v1.1\nhttps://example.org/a#v1.1,C",
    `graph [ comment "${link}" node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] ]`,
    JSON.stringify({ note: link, nodes: [{ id: 1 }, { id: 2 }, { id: 3 }], links: [] }),
  ]) {
    assert.equal(linkInText(text), undefined, text);
    assert.equal(importNetwork(text).scenario.graph.nodes.length, 3, text);
  }
});

test("a link may name any example that the page has", () => {
  const folder = fileURLToPath(new URL("../../../../examples", import.meta.url));
  assert.deepEqual(EXAMPLES, readExamples(folder), "list each in formats/link/examples.ts");
  const { title, ...untitled } = EXAMPLES.nsfnet;
  assert.deepEqual(importNetwork(linkTo({ example: "nsfnet", k: 7, title: null })).scenario, {
    ...untitled,
    example: "nsfnet",
    k: 7,
  });
});

test("a saved page is read as its scenario", () => {
  const page = withCarried("<!doctype html><body><script>1</script></body>", scenario);
  assert.deepEqual(importNetwork(page).scenario, scenario);
  assert.throws(() => importNetwork(page.slice(0, 200)), /scenario in this page is damaged/);
});

test("a second link is not passed over in silence", () => {
  const { report } = importNetwork(fragments.map((fragment) => SITE + fragment).join("\n"));
  assert.equal(report.at(-1).text, "Only the first link was read.");
});

test("a link that cannot be read says why", () => {
  for (const [text, message] of [
    [SITE + fragments[1].slice(0, -9), /^this link is cut short or damaged/],
    [`${SITE}#v2.`, /cut short/],
    [`${SITE}#v3.AAAA`, /later version/],
    [linkTo({ example: "atlantis" }), /no example named "atlantis"/],
    [linkTo([1]), /holds no scenario/],
    [linkTo({ graph: { nodes: [7] } }), /^graph\.nodes\[0\] has no "id"/],
    [SITE + compactFragment("{}", { fingerprint: 1, scene: 0 }), /only changes to a published/],
    [`${SITE}talk.html\n`, /no scenario after a #/],
  ]) {
    assert.throws(() => importNetwork(text), { name: "ImportError", message });
  }
});
