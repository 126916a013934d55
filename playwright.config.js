import { defineConfig } from "@playwright/test";
import { launchOptions } from "./web/chromium.ts";

export default defineConfig({
  testDir: "tests/web/browser",
  testMatch: "*.spec.js",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    // Tests of motion turn it back on.
    reducedMotion: "reduce",
    launchOptions,
  },
});
