import { statSync } from "node:fs";
import { FIREFOX, withFirefox } from "./firefox.js";
import { contentOf, engine, example, expect, fragmentOf, PAGE_FILE, test } from "./helpers.js";
import { PAGE_DOWN } from "./webdriver-input.js";

test("in Firefox, from a file, a link opens, is changed and is exported", async () => {
  test.skip(!FIREFOX, "Firefox is not installed.");
  test.slow();
  await withFirefox(async (tab) => {
    const scenario = example("nsfnet");
    const expectSolved = async () => {
      const { load, diffusing } = engine.solve(scenario);
      const shown = () => ({
        load: Number(document.querySelector("#load")?.textContent),
        routers: document.querySelectorAll(".diffusing").length,
      });
      await expect.poll(() => tab.evaluate(shown)).toEqual({ load, routers: 2 * diffusing.length });
    };
    await tab.goto(`${PAGE_FILE.href}${fragmentOf(scenario)}`);
    await expectSolved();
    await tab.click('.node[data-id="SAN"]');
    await tab.press(PAGE_DOWN);
    scenario.demands[0].destinations.push("SAN");
    scenario.k++;
    await expectSolved();
    await expect
      .poll(async () => contentOf(await tab.evaluate(() => location.href)))
      .toEqual(scenario);

    await tab.click('[aria-label="Menu"]');
    await tab.click("#menu button", "Export");
    await tab.click("dialog button", "PNG");
    const file = `${tab.downloads}/nsfnet-shortest-path-k${scenario.k}-weights.png`;
    const size = () => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    await expect.poll(size).toBeGreaterThan(50_000);
  });
});
