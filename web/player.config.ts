// Builds dist/player.html, the one file that `ski build` puts a program in.
import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");

const onePage: Plugin = {
  name: "one page",
  generateBundle(_options, bundle) {
    const [name, chunk] = Object.entries(bundle)[0] ?? [];
    if (!name || chunk?.type !== "chunk" || Object.keys(bundle).length !== 1) throw new Error("the player is not one script");
    Reflect.deleteProperty(bundle, name);
    const notices = read("generated/player-notices.txt").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    // Either of these would end the script early.
    const script = chunk.code.replace(/<(?=\/script|!--)/gi, "\\x3C");
    const source = read("src/player/player.html").replace("<!-- notices -->", () => notices).replace("<!-- script -->", () => script);
    this.emitFile({ type: "asset", fileName: "player.html", source });
  },
};

export default defineConfig({
  plugins: [onePage],
  // A library has its assets inside it.
  build: { target: "es2022", emptyOutDir: false, lib: { entry: "src/player/main.ts", name: "player", formats: ["iife"] } },
});
