import { mapWriters } from "../../support/drawn-maps.js";
import { button, expect, open, picture, test } from "./helpers.js";

test("a map in pieces shows its gap, and a wider tolerance closes it", async ({ page }) => {
  await open(page);
  const lines = [
    [
      [10, 50],
      [10, 52],
    ],
    [
      [10.03, 51],
      [12, 51],
    ],
  ];
  await page.locator("input[type=file]").setInputFiles({
    name: "routes.kml",
    mimeType: "application/xml",
    buffer: Buffer.from(mapWriters.KML(lines)),
  });
  const report = page.getByRole("region", { name: "Import report" });
  await expect(report).toContainText("2.1 km");
  await button(page, "Show the gap").click();
  await expect(picture(page).locator(".selected")).toHaveCount(1);
  await expect(page.locator("#load")).toHaveText("1");
  await report.getByLabel("Tolerance for gaps (km)").fill("2.2");
  await page.keyboard.press("Enter");
  await expect(report).toContainText("4 nodes and 3 links");
  await expect(page.locator("#load")).toHaveText("3");
});

test("components that cross are joined there on request, until that is undone", async ({
  page,
}) => {
  await open(page);
  const lines = ["10,50 10,52", "9,51 12,51"].map((line) =>
    line.split(" ").map((point) => point.split(",").map(Number)),
  );
  await page.locator("input[type=file]").setInputFiles({
    name: "routes.kml",
    mimeType: "application/xml",
    buffer: Buffer.from(mapWriters.KML(lines)),
  });
  const report = page.getByRole("region", { name: "Import report" });
  const joins = report.getByLabel("Join lines where they cross");
  await expect(report).toContainText("cross at latitude 51, longitude 10");
  await joins.click();
  await expect(report).toContainText("5 nodes and 4 links");
  await expect(page.locator("#load")).toHaveText("4");
  await joins.click();
  await expect(report).toContainText("4 nodes and 2 links");
});
