import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const address = "http://127.0.0.1:4179";

export default defineConfig({
  testDir: "tests",
  workers: 2,
  fullyParallel: true,
  reporter: "list",
  expect: { timeout: 20_000 },
  webServer: { command: "npm run serve -- --port 4179 --strictPort", url: address },
  use: {
    baseURL: address,
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    },
  },
});
