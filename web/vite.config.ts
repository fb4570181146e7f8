import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that web/dist can be served from any folder.
  base: "./",
  worker: { format: "es" },
  build: { target: "es2022", chunkSizeWarningLimit: 2000 },
});
