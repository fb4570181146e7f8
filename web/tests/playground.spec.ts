import { readFile } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { editor, open, press, retype, settle, switchTo } from "./support";

test("reduces as you type, asks nobody else, and keeps work over a reload", async ({ page, baseURL }) => {
  const outside: string[] = [];
  page.on("request", (request) => void (request.url().includes(baseURL ?? "") || outside.push(request.url())));
  await open(page, { text: "K" });
  await retype(editor(page), "S (K S) K (I K)");
  await expect(page.locator("#normal-form")).toHaveText("S (K K)");
  await expect(page.locator("#lambda-form")).toHaveText("λa b c.a b");
  await expect(page.locator("#type")).toHaveText("(a -> b) -> a -> c -> b");
  await expect(page.locator("#picture")).toBeVisible();
  await page.reload();
  await expect(editor(page)).toHaveText("S (K S) K (I K)");
  expect(outside).toEqual([]);
});

test("underlines an error where it is", async ({ page }) => {
  await open(page, { text: "true = K\n𝐊 ture" });
  await expect(page.locator(".cm-lintRange-error")).toHaveText("ture");
  await expect(page.locator("#messages")).toContainText("did you mean 'true'");
});

test("steps, goes back, plays, and contracts a chosen redex", async ({ page }) => {
  await open(page, { tab: "step", text: "K (I α) (I b)" });
  const term = page.locator("#step-term");
  await press(page, "Contract I b");
  await expect(term).toHaveText("K (I α) b");
  await press(page, "Back");
  await expect(term).toHaveText("K (I α) (I b)");
  await page.getByLabel("Strategy").selectOption("applicative");
  await press(page, "Forward");
  await expect(term).toHaveText("K α (I b)");
  await press(page, "Play");
  await expect(page.locator("#step-status")).toHaveText("Step 3: this is the normal form.");
});

test("steps a sum on to its numeral", async ({ page }) => {
  await open(page, { tab: "step", prelude: "on", speed: "fast", text: "add 1 1" });
  await expect(page.locator("#step-status")).toContainText("Step 0: next is add.");
  await press(page, "Play");
  await expect(page.locator("#step-term")).toHaveText("2", { timeout: 15_000 });
});

test("works by keyboard", async ({ page }) => {
  await open(page, { text: "I (I a)" });
  await editor(page).focus();
  for (const key of ["Shift+Tab", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.locator("#step-term")).toHaveText("I (I a)");
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator("#step-term")).toHaveText("I a");
});

test("compares algorithms", async ({ page }) => {
  await open(page, { tab: "compile", text: "\\a b c.c b a" });
  await expect(page.getByRole("row", { name: /kiselyov/ }).getByRole("cell").first()).toHaveText("5");
});

test("runs a program with input, and stops an endless one", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Examples").selectOption("Program: sort");
  await press(page, "Run program");
  await expect(page.locator("#output")).toHaveText("apple\nfig\npear\n");
  await page.getByLabel("Examples").selectOption("Program: primes");
  await press(page, "Run program");
  await expect(page.locator("#output")).toContainText("97\n101\n");
  await press(page, "Stop");
  await expect(page.locator("#run-status")).toHaveText("Stopped.");
  await retype(editor(page), 'K (print "again")');
  await press(page, "Run program");
  await expect(page.locator("#output")).toHaveText("again");
});

test("a runaway term can be typed over, and ends by itself", async ({ page }) => {
  await open(page, { text: "(λt.t t t t t t S S) (λf x.f (f x))" });
  await expect(page.locator("#type")).toContainText("no type");
  await retype(editor(page), "K a b");
  await expect(page.locator("#normal-form")).toHaveText("a");
  await retype(editor(page), "(λt.t t t t t t S S) (λf x.f (f x))");
  await expect(page.locator("#normal-form")).toContainText("stopped at");
});

test("proves and refutes", async ({ page }) => {
  await open(page, { tab: "prove", formula: "~~a -> a" });
  await expect(page.locator("#proof")).toContainText("Kripke model");
  await page.getByLabel("Classical").check();
  await expect(page.locator("#proof")).toContainText("peirce");
  await expect(page.locator("#hilbert")).toContainText("MP");
});

test("a link carries the state, and the picture downloads", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, { tab: "step", text: "S K K x" });
  await expect(page.locator("#step-term")).toHaveText("S K K x");
  await press(page, "Forward");
  await press(page, "Copy link");
  await expect(page.locator("#share")).toHaveText("Copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => localStorage.clear());
  const other = await context.newPage();
  await other.goto(link);
  await expect(other.locator("#step-term")).toHaveText("K x (K x)");
  const download = other.waitForEvent("download");
  await other.getByRole("link", { name: "Download SVG" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toMatch(/<svg[^]*>K<\/text>/);
});

test("markup in a name, a link or a program's output stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1) id=injected>";
  await open(page, { text: `${markup} = K`, tab: markup, view: markup, moves: markup, formula: markup });
  await expect(page.locator("#messages")).toContainText("unexpected character '<'");
  await open(page, { tab: "step", text: "K", moves: markup });
  await expect(page.locator("#messages")).toContainText("<img src=x");
  await open(page, { tab: "run", text: `K (print "${markup}")` });
  await press(page, "Run program");
  await expect(page.locator("#output")).toHaveText(markup);
  await open(page, { tab: "course", lesson: "shared", exercise: `title: ${markup}\ntask: \`${markup}\`\ncheck: answer = K` });
  await expect(page.locator("#assignment code").first()).toHaveText(markup);
  await expect(page.locator("#injected")).toHaveCount(0);
});

test("every example fits a phone, without errors, in the dark", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("/");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(16, 18, 21)");
  const count = await page.locator("#examples option").count();
  for (let index = 1; index < count; ++index) {
    await page.getByLabel("Examples").selectOption({ index });
    await settle(page);
    await expect(page.locator("#messages .error")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
});

test("compares terms, and checks derivations", async ({ page }) => {
  await open(page, { tab: "compare", equation: "K = K I" });
  await expect(page.locator("#comparison")).toHaveText("Different");
  await expect(page.locator("#difference")).toContainText("arguments: a b");
  await retype(editor(page, "Equation"), "S K K = I");
  await expect(page.locator("#comparison")).toHaveText("Equivalent");
  await retype(editor(page, "Equation"), "S K K = I\nC = B");
  await expect(page.locator("#comparison")).toHaveText("Equivalent; different");
  await switchTo(page, "Verify");
  await retype(editor(page, "Derivation"), "S K K x\n-> x");
  await expect(page.locator("#verification")).toContainText("Invalid: step 1, on line 2");
  await page.getByLabel("Allow several steps").check();
  await expect(page.locator("#verification")).toContainText("Valid");
});

test("old output and errors go when the input or the tab changes", async ({ page }) => {
  await open(page, { tab: "run", text: 'K (print "old")' });
  await press(page, "Run program");
  await expect(page.locator("#output")).toHaveText("old");
  await retype(editor(page), "K (");
  await expect(page.locator("#output")).toBeEmpty();
  await expect(page.locator("#run-status")).toBeEmpty();
  await expect(page.locator("#messages .error")).toHaveCount(1);
  await switchTo(page, "Compare");
  await expect(page.locator("#comparison")).toHaveText("Equivalent");
  await retype(editor(page, "Equation"), "S K K = I\nC = B");
  await expect(page.locator("#comparison")).toHaveText("Equivalent; different");
  await expect(page.locator("#messages .error")).toHaveCount(0);
  await retype(editor(page, "Equation"), "S (");
  await expect(page.locator("#comparison")).toBeEmpty();
});

test("the help finds a name of the prelude, and its frame shows one tab", async ({ page }) => {
  await open(page, { tab: "step", text: "K a b" });
  await switchTo(page, "Help");
  await page.getByLabel("Find a name").fill("takewhile");
  await expect(page.locator("#prelude-text")).toHaveText(/^takewhile p l = [^\n]*$/);
  await expect(page.locator("#embedding")).toContainText("<iframe");
  const frame = await page.locator("#embedding").innerText();
  expect((await page.request.get("/notices.txt")).ok()).toBe(true);
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body: frame }));
  await page.goto("/notes.html");
  await expect(page.frameLocator("iframe").locator("#step-term")).toHaveText("K a b");
  await expect(page.frameLocator("iframe").getByRole("tablist")).toBeHidden();
});
