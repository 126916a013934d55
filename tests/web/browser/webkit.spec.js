import { contentOf, engine, example, expect, fragmentOf, test } from "./helpers.js";
import { ESSENTIALS, outOfView } from "./in-view.js";
import { PAGE_DOWN } from "./webdriver-input.js";
import { HAS_WEBKIT, withWebKit } from "./webkit.js";

test("in WebKit, a mailed link opens on a small screen, and work survives its rate limit, a reload and Back", async ({
  site,
}) => {
  test.skip(!HAS_WEBKIT, "WebKitWebDriver and xvfb-run are not installed.");
  test.slow();
  await withWebKit(async (tab) => {
    const eventually = (action) => expect.poll(action);
    async function expectSolved(scenario) {
      const { load, diffusing } = engine.solve(scenario);
      const shown = () => [
        Number(document.querySelector("#load")?.textContent),
        document.querySelectorAll(".diffusing").length,
      ];
      await eventually(() => tab.evaluate(shown)).toEqual([load, 2 * diffusing.length]);
    }

    const scenario = example("nsfnet");
    await tab.send("window/rect", { width: 844, height: 430 });
    await tab.send("url", { url: `${site}${fragmentOf(scenario).replace("#", "%23")}).` });
    await expectSolved(scenario);
    expect(await tab.evaluate(() => innerHeight)).toBeLessThanOrEqual(430);
    expect(await tab.evaluate(outOfView, ESSENTIALS)).toEqual([]);

    const refusal = await tab.evaluate(() => {
      try {
        for (let i = 0; i < 300; i++) history.replaceState(history.state, "");
      } catch (error) {
        return error.name;
      }
    });
    expect(refusal).toBe("SecurityError");
    await tab.click('.node[data-id="SAN"]');
    await tab.press(PAGE_DOWN);
    scenario.demands[0].destinations.push("SAN");
    scenario.k++;
    await expectSolved(scenario);
    await eventually(async () => contentOf(await tab.send("url"))).toEqual(scenario);

    await tab.click("button", "Examples");
    await eventually(() => tab.evaluate(() => document.querySelector("dialog")?.open)).toBe(true);
    await tab.click('[data-example="paper-figure"]');
    await expectSolved(example("paper-figure"));
    await tab.send("refresh", {});
    await expectSolved(example("paper-figure"));
    await tab.send("back", {});
    await expectSolved(scenario);

    for (const mode of ["compare", "explain", "challenge", "what-if", "experiments", "edit"]) {
      await tab.send("url", { url: site + fragmentOf({ example: "abilene", view: { mode } }) });
      const drawn = (id) =>
        document.querySelector(`[data-mode="${id}"] :is(.node, .plot-box svg)`) !== null;
      await eventually(() => tab.evaluate(drawn, mode)).toBe(true);
      expect(
        await tab.evaluate(() => document.querySelector("[role=alert]")?.textContent),
      ).toBeNull();
    }
  });
});
