import { readFile } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { editor, open, press, retype } from "./support";

test("an answer gets a counterexample or its size, and progress is kept", async ({ page }) => {
  await open(page, { tab: "course", lesson: "birds-identity" });
  await retype(editor(page, "Answer"), "K");
  await expect(page.locator("#marking")).toHaveText("Wrong: id x should be x, but it is K x");
  await retype(editor(page, "Answer"), "S K (K K)");
  await expect(page.locator("#marking")).toHaveText("Right: 4 leaves; the smallest known has 3");
  await press(page, "Next exercise");
  await expect(page.locator("#assignment h2")).toHaveText("7. The kite");
  await expect(page.locator("#marking")).toBeEmpty();

  await open(page, { tab: "course", lesson: "birds-identity", answer: "S K S" });
  await expect(page.locator("#marking")).toContainText("Right: 3 leaves");
  await open(page, { tab: "course", lesson: "birds-identity" });
  await page.reload();
  await expect(editor(page, "Answer")).toHaveText("S K (K K)");
  await expect(page.locator("#progress")).toContainText(/^1 of/);
});

test("every exercise can be solved on the page", async ({ page }) => {
  test.setTimeout(120_000);
  const rows = (await readFile("../tests/course_answers.tsv", "utf8")).trim().split("\n").slice(1);
  for (const [name = "", answer = ""] of rows.map((row) => row.split("\t"))) {
    await open(page, { tab: "course", lesson: name.slice(3), answer });
    await expect(page.locator("#assignment h2")).toContainText(`${Number(name.slice(0, 2))}. `);
    await expect(page.locator("#marking")).toContainText("Right");
  }
});

test("a teacher writes an exercise, and a student answers it from a link", async ({ page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, { tab: "course" });
  await press(page, "Write an exercise");
  await page.getByLabel("Exercise file").fill("title: Third\ntask: Keep the third.\nchek: answer x y z = z");
  await expect(page.locator("#exercise-messages")).toContainText("Line 3: 'chek' is no key");
  await page.getByLabel("Exercise file").fill("title: Third\ntask: Keep the third.\ncheck: answer x y z = z");
  await retype(editor(page, "Answer"), "K (K I)");
  await expect(page.locator("#marking")).toHaveText("Right: 3 leaves");
  await press(page, "Copy link for students");
  await expect(page.locator("#share-exercise")).toHaveText("Copied");

  const student = await browser.newPage();
  await student.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(student.locator("#assignment")).toContainText("Keep the third.");
  await expect(editor(student, "Answer")).toHaveText("");
  await retype(editor(student, "Answer"), "\\x y z.z");
  await expect(student.locator("#lessons")).toContainText("HomeworkThird ✓ 1");
  const download = student.waitForEvent("download");
  await press(student, "Download answer");
  expect(await readFile(await (await download).path(), "utf8")).toBe("\\x y z.z\n");
});
