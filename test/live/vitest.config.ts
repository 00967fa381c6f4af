import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/live/*.test.ts"],
    globalSetup: ["test/live/shops.ts", "test/support/global-setup.ts"],
    testTimeout: 300_000,
    hookTimeout: 60_000,
  },
});
