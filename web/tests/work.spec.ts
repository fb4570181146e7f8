// Nobody's work may be lost.
import { expect, test } from "@playwright/test";
import { editor, open, press, retype, switchTo } from "./support";

test("a link, even once it is edited, leaves saved work alone", async ({ page, context }) => {
  await page.goto("/");
  await retype(editor(page), "mine = S K");
  const other = await context.newPage();
  await open(other, { text: "theirs" });
  await editor(other).press("Control+z");
  await expect(editor(other)).toHaveText("theirs");
  await other.goto("/");
  await expect(editor(other)).toHaveText("mine = S K");

  await open(other, { text: "theirs" });
  await retype(editor(other), "theirs, edited");
  await other.getByLabel("Saved work").selectOption({ index: 2 });
  await expect(editor(other)).toHaveText("mine = S K");
});

test("Back, Undo and the menu each bring back what an example replaced", async ({ page }) => {
  await open(page, { text: "K" });
  await retype(editor(page), "mine");
  await page.getByLabel("Examples").selectOption("5. Numbers");
  await expect(editor(page)).toContainText("add 2");
  await page.goBack();
  await expect(editor(page)).toHaveText("mine");
  await page.goForward();
  await expect(editor(page)).toContainText("add 2");
  await editor(page).press("Control+z");
  await expect(editor(page)).toHaveText("mine");
  await expect(page.getByLabel("Saved work")).toContainText(": mine");
});

test("editing after Back keeps the later version too", async ({ page }) => {
  await open(page, { text: "K" });
  await retype(editor(page), "first");
  await switchTo(page, "Step");
  await retype(editor(page), "second");
  await page.goBack();
  await expect(editor(page)).toHaveText("first");
  await retype(editor(page), "third");
  await expect(page.getByLabel("Saved work")).toContainText(/: third.*: second/);
});

test("two tabs on one draft keep both edits", async ({ page, context }) => {
  await open(page, { text: "K" });
  await retype(editor(page), "common");
  const other = await context.newPage();
  await other.goto("/");
  await retype(editor(other), "left");
  await expect(page.getByLabel("Saved work")).toContainText(": left");
  await retype(editor(page), "right");
  await expect(page.getByLabel("Saved work")).toContainText(/: right.*: left/);
});

test("what the first release saved is still there", async ({ page }) => {
  await page.goto("/notices.txt");
  await page.evaluate(() => localStorage.setItem("ski", "tab=compile&text=old+work"));
  await open(page, { text: "a link" });
  await expect(editor(page)).toHaveText("a link");
  await page.goto("/");
  await expect(editor(page)).toHaveText("old work");
});

test("without storage, the address keeps the work, and the page says so", async ({ page }) => {
  await page.addInitScript(() => (Storage.prototype.setItem = () => { throw new Error("full"); }));
  await page.goto("/");
  await retype(editor(page), "mine");
  await expect(page.locator("#unsaved")).toBeVisible();
  await page.reload();
  await expect(editor(page)).toHaveText("mine");
});

test("Back brings back a derivation that an edit or Restart has dropped", async ({ page }) => {
  await open(page, { tab: "step", text: "K (I a) (I b)", moves: "@1,normal" });
  await expect(page.locator("#lines li")).toHaveCount(3);
  for (const drop of [() => retype(editor(page), "K a"), () => press(page, "Restart")]) {
    await drop();
    await expect(page.locator("#lines li")).toHaveCount(1);
    await page.goBack();
    await expect(page.locator("#lines li")).toHaveCount(3);
  }
});

test("an author's exercise and solution outlast other homework, and the solution is in no link", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, { tab: "course" });
  await press(page, "Write an exercise");
  await page.getByLabel("Exercise file").fill("task: Mine.\ncheck: answer x = x");
  await retype(editor(page, "Answer"), "SKK");
  await press(page, "Copy link");
  await expect(page.locator("#share")).toHaveText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).not.toContain("SKK");

  await open(page, { tab: "course", lesson: "shared", exercise: "task: Broken.\ncheck: answer = (" });
  await expect(page.locator("#assignment")).toContainText("cannot be read");
  await open(page, { tab: "course", lesson: "shared", exercise: "task: Theirs.\ncheck: answer = K" });
  await retype(editor(page, "Answer"), "K I");
  await page.goto("/");
  await expect(editor(page, "Answer")).toHaveText("K I");
  await press(page, "Write an exercise");
  await expect(page.getByLabel("Exercise file")).toHaveValue(/Mine/);
  await expect(editor(page, "Answer")).toHaveText("SKK");
});
