// A link holds what its tab shows, and nothing else.
import { address, copied, editor, expect, expectInView, linkTo, open, press, retype, settle, switchTo, test, valuesIn } from "./support";

test("a link carries the steps to another browser", async ({ page, browser }) => {
  await open(page, { tab: "step", text: "S K K x" });
  await press(page, "Forward");
  const other = await browser.newPage();
  await other.goto(await copied(page));
  await expect(other.locator("#step-term")).toHaveText("K x (K x)");
  await other.close();
});

test("no link, address or frame has another tab's text, or the teacher's solution", async ({ page }) => {
  const exercise = "id: secret\ntask: Unreleased.\ncheck: answer x = x";
  await open(page, { tab: "course" });
  await press(page, "Write an exercise");
  await retype(editor(page, "Exercise file"), exercise);
  await retype(editor(page, "Answer"), "S K S");
  expect(valuesIn(await copied(page))).toEqual({ tab: "course", lesson: "shared", exercise });
  expect(await address(page)).toEqual({ tab: "course", lesson: "shared", exercise, preview: "" });
  await page.reload();
  await expect(editor(page, "Answer")).toHaveText("S K S");

  await switchTo(page, "Run");
  await retype(editor(page, "Input"), "private");
  await switchTo(page, "Verify");
  await retype(editor(page, "Derivation"), "I model -> model");
  await switchTo(page, "Step");
  await retype(editor(page), "K a b");
  expect(valuesIn(await copied(page))).toEqual({ tab: "step", text: "K a b" });
  await expect.poll(() => address(page)).toEqual({ tab: "step", text: "K a b" });
  await switchTo(page, "Help");
  await expect(page.locator("#embedding")).toContainText('#tab=step&amp;text=K+a+b&amp;embed=on"');
  await expect.poll(() => address(page)).toEqual({ tab: "help" });
});

test("a link with an answer says so", async ({ page }) => {
  await open(page, { tab: "course", lesson: "birds-kite", answer: "K I" });
  expect(valuesIn(await copied(page)).answer).toBe("K I");
  expect(valuesIn(await copied(page, "Copy it without"))).toEqual({ tab: "course", lesson: "birds-kite" });
});

test("an old link with every tab's text opens them all", async ({ page }) => {
  await open(page, { tab: "compare", text: "K a b", moves: "normal", equation: "B = C", formula: "p -> p" });
  await expect(editor(page, "Equation")).toHaveText("B = C");
  await switchTo(page, "Step");
  await expect(page.locator("#step-term")).toHaveText("a");
  await switchTo(page, "Prove");
  await expect(editor(page, "Formula")).toHaveText("p -> p");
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
  await open(page, { tab: "course", lesson: markup });
  await expect(page.locator("#assignment")).toContainText(markup);
  await open(page, { tab: "course", lesson: "shared", exercise: `title: ${markup}\ntask: \`${markup}\`\ncheck: answer = K`, answer: "K" });
  await expect(page.locator("#assignment code").first()).toHaveText(markup);
  await settle(page);
  await press(page, "Saved work");
  await expect(page.locator("#saved")).toContainText(markup);
  await expect(page.locator("#injected")).toHaveCount(0);
});

test("Help's frame works on another site, keeps its step in view, and leaves Back alone", async ({ page, site }) => {
  await open(page, { tab: "step", text: `${"# A comment.\n".repeat(9)}S I I (S I I)` });
  await switchTo(page, "Help");
  site.notes = await page.locator("#embedding").innerText();
  await page.goto(`${site.url}/notes.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#step-term")).toHaveText("S I I (S I I)");
  await expect(frame.getByRole("tablist")).toBeHidden();
  const pages = await page.evaluate(() => history.length);
  for (let count = 1; count <= 12; ++count) {
    await press(frame, "Forward");
    await expect(frame.locator("#step-status")).toContainText(`Step ${count}:`);
  }
  await expectInView(frame.locator("#step-term"));
  await expectInView(frame.locator("#forward"));
  expect(await page.evaluate(() => history.length)).toBe(pages);
});

test("in a frame on another site, a program can be stopped and an exercise answered", async ({ page, site, baseURL }) => {
  const frameOf = (values: Record<string, string>) =>
    `<iframe id="${values.tab}" src="${baseURL}${linkTo({ ...values, embed: "on" }).replaceAll("&", "&amp;")}" width="100%" height="560"></iframe>`;
  site.notes = frameOf({ tab: "run", text: 'main i = go 0\ngo n = append (show n) (cons 10 (leq n 20 (go (succ n)) (spin 0)))\nspin n = eq n 7 (spin 0) (spin (succ n))' }) + frameOf({ tab: "course", lesson: "birds-kite" });
  await page.goto(`${site.url}/notes.html`);
  const [run, course] = [page.frameLocator("#run"), page.frameLocator("#course")];
  await press(run, "Run program");
  await expect(run.locator("#output")).toContainText("9\n10\n");
  await expectInView(run.locator("#stop"));
  await press(run, "Stop");
  await expect(run.locator("#run-status")).toHaveText("Stopped.");
  await retype(editor(course, "Answer"), "K I");
  await expect(course.locator("#marking")).toContainText("Right");
});
