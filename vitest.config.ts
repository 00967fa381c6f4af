import { defineConfig } from "vitest/config";

const slow = { testTimeout: 120_000, hookTimeout: 120_000 };
const server = process.env.TEST_DATABASE_URL;

export default defineConfig({
  test: {
    globalSetup: "test/support/global-setup.ts",
    reporters: ["default", "./test/support/summary-reporter.ts"],
    projects: [
      { test: { ...slow, name: "embedded", include: ["test/**/*.test.ts"], exclude: ["test/live/**"] } },
      ...(server
        ? [
            {
              test: {
                ...slow,
                name: "server",
                include: [
                  "test/{store,sync,monitoring,shops/supplyxhain}/*.test.ts",
                  "test/fulfillers/dispatch.test.ts",
                  "test/xentral-api/{orders,shipments,stock}.test.ts",
                ],
                env: { USE_SERVER: server },
              },
            },
          ]
        : []),
    ],
  },
});
