import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { downloaded, expect, open, press, settle, test } from "./support";

const naturalWidth = (page: Page) => page.locator("#picture").evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth));
const savedPicture = async (page: Page) => (await downloaded(page, page.getByRole("link", { name: "Download SVG" }))).text;

test("a large picture stays readable, and can be dragged, zoomed and fitted", async ({ page }) => {
  await open(page, { text: "f" + " (g a b c)".repeat(8) });
  const picture = page.locator("#picture");
  const frame = page.locator("#picture-viewer .frame");
  await expect(picture).toBeVisible();
  await press(page, "Zoom in");
  await frame.hover();
  await frame.evaluate((box) => (box.scrollLeft = 200));
  const box = async () => (await picture.boundingBox()) ?? { x: 0, y: 0, width: 0 };
  const first = await box();
  expect(first.width / (await naturalWidth(page))).toBeGreaterThan(1);
  const { x = 0, y = 0 } = (await frame.boundingBox()) ?? {};
  await page.mouse.move(x + 200, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 100, y + 200, { steps: 4 });
  await page.mouse.up();
  expect((await box()).x).toBeLessThan(first.x);
  await press(page, "Fit");
  expect((await box()).width).toBeLessThanOrEqual((await frame.boundingBox())?.width ?? 0);
});

for (const view of ["tree", "shared", "steps", "paths"]) {
  test(`a picture opens on its start, readable and not too wide: ${view}`, async ({ page }) => {
    await open(page, { view, text: `start${" (I (K a b) (S c d e))".repeat(4)}` });
    await settle(page);
    const frame = page.locator("#picture-viewer .frame");
    const [room, shown] = await Promise.all([frame.boundingBox(), page.locator("#picture").boundingBox()]);
    const width = await naturalWidth(page);
    expect(width).toBeLessThanOrEqual(Math.max(view === "steps" ? 2400 : 1400, 4 * (room?.width ?? 0)) + 2);
    expect((shown?.width ?? 0) / width).toBeGreaterThan(0.75);

    // The browser itself finds the top node, in a copy of the picture that lies over the one shown.
    const start = await page.evaluate(([svg, box]) => {
      const copy = document.body.appendChild(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
      copy.setAttribute("style", `position:fixed;left:${box?.x}px;top:${box?.y}px;width:${box?.width}px;height:${box?.height}px`);
      const nodes = [...copy.querySelectorAll(".node:has(path, ellipse)")].map((node) => node.getBoundingClientRect());
      const [top] = nodes.map(({ x, y, width, height }) => ({ x: x + width / 2, y: Math.round((y + height / 2) / 10) * 10 })).sort((a, b) => a.y - b.y || a.x - b.x);
      return top;
    }, [await savedPicture(page), shown] as const);
    expect(start.x).toBeGreaterThan(room?.x ?? 0);
    expect(start.x).toBeLessThan((room?.x ?? 0) + (room?.width ?? 0));
    expect(start.y).toBeGreaterThan(room?.y ?? 0);
    if (view !== "paths") return;
    await press(page, "Draw more");
    expect(await naturalWidth(page)).toBeGreaterThan(width);
  });
}

test("every saved picture has a background", async ({ page }) => {
  for (const view of ["tree", "shared", "steps", "paths", "growth", "diagram"]) {
    await open(page, { view, text: "S K K x" });
    await settle(page);
    expect(await savedPicture(page), view).toContain('<polygon fill="white"');
  }
  await open(page, { tab: "step", text: "S K K x" });
  await settle(page);
  expect(await savedPicture(page)).toMatch(/^<svg[^>]*><rect[^>]*fill="white"[^]*>K<\/text>/);
});

test("on a phone, a finger fits a redex, no arrow is cut, and every example fits @once", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, { tab: "step", text: "K (I a) b" });
  const target = await page.getByRole("button", { name: "Contract I a" }).boundingBox();
  expect(Math.min(target?.width ?? 0, target?.height ?? 0)).toBeGreaterThanOrEqual(43.9);
  await open(page, { tab: "prove" });
  await expect(page.locator(".hilbert")).toContainText("MP");
  const lines = await page.locator(".hilbert .whole-word").evaluateAll((arrows) => arrows.map((arrow) => arrow.getClientRects().length));
  expect(new Set(lines)).toEqual(new Set([1]));
  for (const example of await page.locator("#examples .entry").all()) {
    await press(page, "Examples");
    await example.click();
    await settle(page);
    await expect(page.locator("#messages .error")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
});

for (const [colorScheme, width] of [["light", 1280], ["dark", 360]] as const) {
  test(`axe finds nothing on any tab: ${colorScheme}, ${width} wide @once`, async ({ page, browserName }) => {
    test.skip(browserName === "firefox", "axe's rules are about the page, and not the browser");
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    const check = async (name: string) => {
      await settle(page);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0]?.html}`)).toEqual([]);
    };
    const states: Record<string, string>[] = [
      ...["reduce", "step", "trees", "compile", "run", "compare", "verify", "prove", "solve", "course", "help"].map((tab) => ({ tab })),
      { tab: "course", lesson: "own", authored: "task: Keep.\ncheck: answer x = x" },
    ];
    for (const state of states) {
      await open(page, { text: "S (K a) (I b) c # why", moves: "normal", answer: "K", ...state });
      await expect(page.locator(`#${state.tab}-tab`)).toHaveAttribute("aria-selected", "true");
      await check(state.tab);
    }
    await expect(page.locator("body")).toHaveCSS("background-color", colorScheme === "dark" ? "rgb(16, 18, 21)" : "rgb(246, 247, 249)");
    await press(page, "Copy link");
    await press(page, "Saved work");
    await check("saved work");
  });
}
