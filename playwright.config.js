import { defineConfig } from "@playwright/test";
import { launchOptions } from "./web/chromium.ts";

export default defineConfig({
  testDir: "tests/web/browser",
  testMatch: "*.spec.js",
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // These only end a test that hangs, so they leave room for a busy machine.
  timeout: 180_000,
  expect: { timeout: 40_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 40_000,
    // Tests of motion turn it back on.
    reducedMotion: "reduce",
    launchOptions,
  },
});
