import { defineConfig } from "vitest/config";

export default defineConfig({
  define: { BUILD: '"test"' },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/state.ts"],
    exclude: ["**/node_modules/**", "test/fixtures/**"],
    // Tests start Neovim, Node and Hugo, and must pass on a small, busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
