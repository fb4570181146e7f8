import { editor, expect, open, press, retype, switchTo, test } from "./support";

test("reduces as you type, asks nobody else, and keeps work over a reload", async ({ page, baseURL }) => {
  const outside: string[] = [];
  page.on("request", (request) => void (request.url().includes(baseURL ?? "") || request.url().startsWith("data:") || outside.push(request.url())));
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

test("the editor numbers its lines, and does not indent", async ({ page }) => {
  await open(page, { text: "first x y =\n  x" });
  await editor(page).press("Control+End");
  await page.keyboard.type("\nfirst a b");
  await expect(page.locator("#normal-form")).toHaveText("a");
  await expect(page.locator("#editor .cm-lineNumbers")).toContainText("123");
});

test("underlines an error where it is, and advice is a button", async ({ page }) => {
  await open(page, { text: "true = K\n𝐊 ture" });
  await expect(page.locator(".cm-lintRange-error")).toHaveText("ture");
  await press(page, "Did you mean “true”?");
  await expect(editor(page)).toContainText("𝐊 true");
  await retype(editor(page), "add 1 2");
  await page.getByRole("button", { name: "Tick “Prelude and numerals”" }).first().click();
  await expect(page.locator("#normal-form")).toHaveText("3");
  await retype(editor(page), "I (I a) = a");
  await press(page, "Open this in Compare");
  await expect(page.locator("#comparison")).toHaveText("EquivalentRead as I (I a) = a");
});

test("compares algorithms", async ({ page }) => {
  await open(page, { tab: "compile", text: "\\a b c.c b a" });
  await expect(page.getByRole("row", { name: /kiselyov/ }).getByRole("cell").first()).toHaveText("5");
});

test("a runaway term can be typed over, and ends by itself", async ({ page }) => {
  await open(page, { text: "(λt.t t t t t t S S) (λf x.f (f x))" });
  await expect(page.locator("#type")).toContainText("no type");
  await retype(editor(page), "K a b");
  await expect(page.locator("#normal-form")).toHaveText("a");
  await retype(editor(page), "(λt.t t t t t t S S) (λf x.f (f x))");
  await expect(page.locator("#normal-form")).toContainText("stopped at");
  await expect(page.locator("main")).not.toContainText(/--[a-z]/);
});

test("solves puzzles", async ({ page }) => {
  await open(page, { tab: "solve" });
  await expect(page.locator("#solved .verdict")).toHaveText("Proved");
  await expect(page.locator("#solved")).toContainText("take x = m (b a m)");
  await retype(editor(page, "Problem"), "exists y. W y = f (W y)");
  await expect(page.locator("#solved .verdict")).toHaveText("Refuted");
});

test("proves and refutes", async ({ page }) => {
  await open(page, { tab: "prove", formula: "¬¬a → a" });
  await expect(page.locator("#proof .verdict")).toContainText(/^Not provable.*Kripke model/);
  await page.getByLabel("Classical").check();
  await expect(page.locator("#proof .verdict")).toHaveText("Provable");
  await expect(page.locator("#proof .question")).toHaveText("Read as ((a -> False) -> False) -> a");
  await expect(page.locator("#proof")).toContainText("peirce");
  await expect(page.locator(".hilbert")).toContainText("MP");
});

test("compares terms, and checks derivations", async ({ page }) => {
  await open(page, { tab: "compare", equation: "K = K I" });
  await expect(page.locator("#comparison")).toContainText(/^Different.*arguments: a b/);
  await retype(editor(page, "Equation"), "SKK = I\nC = B");
  await expect(page.locator("#comparison .verdict")).toHaveText(["Equivalent", "Different"]);
  await expect(page.locator("#comparison .question")).toHaveText(["Read as S K K = I", "Read as C = B"]);
  await retype(editor(page, "Equation"), "S (");
  await expect(page.locator("#comparison")).toBeEmpty();
  await switchTo(page, "Verify");
  await retype(editor(page, "Derivation"), "S K K (f x)\n-> f x");
  await expect(page.locator("#verification")).toContainText("Invalid: step 1, on line 2");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("f x");
  await page.getByLabel("Allow several steps").check();
  await expect(page.locator("#verification")).toContainText(/^Valid.*Read as S K K \(f x\) -> f x/);
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

for (const broken of [/\.wasm$/, /worker.*\.js$/]) {
  test(`says that the engine did not load, and tries again: ${broken.source}`, async ({ page, site }) => {
    site.broken = broken;
    await page.goto(`${site.url}/#tab=run&text=print+%22hi%22`);
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await press(page, "Run program");
    await expect(page.locator("#run-status")).toHaveText("The engine failed.");
    await switchTo(page, "Prove");
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    site.broken = undefined;
    await press(page, "Try again");
    await expect(page.locator("#proof .verdict")).toHaveText("Provable");
    await expect(page.locator("#failure")).toBeEmpty();
  });
}

test("the help finds a name of the prelude, and its programs run", async ({ page }) => {
  await open(page, { tab: "help" });
  await page.getByLabel("Find a name").fill("takewhile");
  await expect(page.locator("#prelude-text")).toHaveText(/^takewhile p l = [^\n]*$/);
  expect((await page.request.get("/notices.txt")).ok()).toBe(true);
  const programs = await page.locator("#help dt code").filter({ hasText: "main =" }).allTextContents();
  expect(programs).toHaveLength(2);
  for (const text of programs) {
    await open(page, { tab: "run", text, input: "ih" });
    await press(page, "Run program");
    await expect(page.locator("#output")).toHaveText("hi");
  }
});
