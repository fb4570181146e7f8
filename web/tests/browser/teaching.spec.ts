import { execFileSync } from "node:child_process";
import { mkdir, writeFile } from "node:fs/promises";
import { copied, downloaded, editor, expect, open, press, retype, test } from "./support";

test("two strategies stand side by side", async ({ page }) => {
  await open(page, { tab: "step", text: "(\\x y.y) ((\\x.x x) (\\x.x x))", strategy: "name", beside: "value" });
  await expect(page.locator("#side-by-side .hint")).toHaveText(["1 step, to a value.", "It goes on after 60 steps."]);
  await page.getByLabel("Side by side").selectOption("");
  await expect(page.locator("#side-by-side")).toBeHidden();
  await expect(page.locator("#step-viewer")).toBeVisible();
});

test("call by need is stepped with its lets, and the end is named", async ({ page }) => {
  await open(page, { tab: "step", text: "(\\x.x) (\\y.(\\z.z) y)", strategy: "need" });
  await press(page, "Forward");
  await expect(page.locator("#step-term")).toHaveText("let x = λy.(λz.z) y in x");
  await page.locator("#step-term .redex").click();
  await expect(page.locator("#step-status")).toContainText("Step 2: next is drop");
  await press(page, "Forward");
  await expect(page.locator("#step-status")).toHaveText("Step 3: this strategy stops here, at a value.");
});

test("a tree is drawn, up to its failure, and can be had as LaTeX", async ({ page }) => {
  await open(page, { tab: "trees", text: "\\x. x x" });
  await expect(page.locator(".fails > .conclusion")).toHaveText("x : a ⊢ x x : ?");
  await expect(page.locator("#derivation-trees .error")).toContainText("no type");
  await page.getByLabel("What to derive").selectOption("value");
  await expect(page.locator(".conclusion")).toHaveText(["λx.x x ⇓ λx.x x"]);
  expect((await downloaded(page, page.getByRole("button", { name: "Download LaTeX" }))).text).toContain("\\Downarrow");
});

test("Verify follows a strategy, and reads indices", async ({ page }) => {
  await open(page, { tab: "verify", derivation: "(λλ0) ((λ0) 3) -> λ0", indices: "debruijn0", order: "value" });
  await expect(page.locator("#verification")).toContainText("call by value gives:");
  await page.getByLabel("Order of the steps").selectOption("name");
  await expect(page.locator("#verification .verdict")).toHaveText("Valid: 1 step, to a value");
});

test("an assignment goes out in one link, and comes back in a file that ski marks", async ({ page, browser }, testInfo) => {
  const folder = testInfo.outputPath("homework");
  const files = {
    "1.exercise": "title: One\ntask: t\nname: f\ncheck: f I = I\nfor: v in K, secret\nHidden: f v\n\n  = v\npoints: 2\n",
    "2.exercise": "title: Two\ntask: t\nderive: K a (I b)\nstrategy: value\n",
    "3.exercise": "title: Three\ntask: t\ntype: K\n",
  };
  await mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) await writeFile(`${folder}/${name}`, text);
  await open(page, { tab: "course" });
  await page.getByText("Give out an assignment").first().click();
  await page.getByLabel("Title of the assignment").fill("Week 1");
  await page.locator("#assignment-picker").setInputFiles(Object.keys(files).reverse().map((name) => `${folder}/${name}`));
  await expect(page.locator("#assignment-files li")).toHaveCount(3);
  const link = await copied(page, "Copy link to the assignment");
  expect(link).not.toContain("secret");

  const student = await (await browser.newContext()).newPage();
  await student.goto(link);
  await expect(student.locator("#lessons h2").first()).toHaveText("Week 1");
  for (const [answer, verdict] of [["K I", "Right: 2 leaves"], ["K a (I b)\n-> K a b\n-> a", "Right: 2 steps"], ["a -> b -> a", "Right"]] as const) {
    await retype(editor(student, "Answer"), answer);
    await expect(student.locator("#marking .verdict")).toHaveText(verdict);
    if (verdict !== "Right") await press(student, "Next exercise");
  }
  await student.goto(link);
  await expect(student.locator("#lessons .solved")).toHaveCount(3);
  await press(student, "Download all answers");
  await expect(student.locator("#notice")).toContainText("Type your name first");
  await student.getByLabel("Your name, for the file").fill("A Student");
  const { name, text } = await downloaded(student, student.getByRole("button", { name: "Download all answers" }));
  expect(name).toMatch(/^a-student-\w+\.ski$/);
  await writeFile(testInfo.outputPath(name), text);
  const table = execFileSync("../build/ski", ["check", "--csv", folder, testInfo.outputPath(name)], { encoding: "utf8" });
  expect(table.split("\n")[1]).toMatch(/,2,0,1,1,"f: wrong, in a hidden check/);
});

test("a damaged link to an assignment says so", async ({ page }) => {
  await open(page, { tab: "course", assignment: '{"title":"Week 1","exercises":[{"na' });
  await expect(page.locator("#notice")).toContainText("damaged");
});

test("the link to one exercise leaves out its hidden checks", async ({ page }) => {
  await open(page, { tab: "course" });
  await press(page, "Write an exercise");
  await retype(editor(page, "Exercise file"), "task: t\nhidden: answer secret = secret");
  await expect(page.locator("#share-exercise")).toHaveAttribute("aria-disabled", "false");
  expect(await copied(page, "Copy link for students")).not.toContain("secret");
  expect(page.url()).not.toContain("secret");
});
