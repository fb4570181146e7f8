import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { editor, expect, open, press, retype, test } from "./support";

const PROGRAM = `# ski: prelude
import std/list
import lib/coins
main = print (show (sum (map worth [Penny, Dime])))
test: worth Dime = 10
test "sorted": sorton worth [Dime, Penny] = [Dime, Penny]
# file: lib/coins.ski
data Coin = Penny | Dime
worth : Coin -> Nat
worth coin = case coin of Penny -> 1 | Dime -> 10
`;

test("a program has modules, types and tests", async ({ page }) => {
  await open(page, { tab: "run", text: PROGRAM });
  await press(page, "Run program");
  await expect(page.locator("#output")).toHaveText("11");
  await press(page, "Run tests");
  await expect(page.locator("#run-status")).toHaveText("1 passed, 1 failed.");
  await expect(page.locator("#output")).toContainText("line 6: failed: sorted");
  await expect(page.locator("#output")).toContainText("[Penny, Dime]");
  await retype(editor(page), PROGRAM.replace("Dime -> 10", "Dime -> true"));
  await expect(page.locator("#messages .error")).toContainText("Line 10: expected Nat, but found Bool");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("true");
});

test("a text with data has its value and its ML type", async ({ page }) => {
  await open(page, { prelude: "on", text: "data Box a = Box a | Empty\nmap Box [1, 2]" });
  await expect(page.locator("#value")).toHaveText("[Box 1, Box 2]");
  await expect(page.locator("#type")).toHaveText("List (Box Nat)");
  await retype(editor(page), "K");
  await expect(page.locator("#value")).toBeHidden();
});

test("a built page runs from a file, and asks for nothing else @once", async ({ page }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  const file = resolve(outputDir, "<é>.html");
  execFileSync("../build/ski", ["build", "../examples/sort.ski", "-o", file]);
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  await expect(page.getByRole("heading")).toHaveText("<é>");
  await expect(page.locator("#status")).toHaveText("Finished with status 0.");
  await page.getByLabel("Input").fill("pear\nfig");
  await press(page, "Run");
  await expect(page.locator("#output")).toHaveText("fig\npear\n");
  expect(requests.filter((url) => /^https?:/.test(url))).toEqual([]);
});
