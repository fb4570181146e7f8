import { expect, type Locator, type Page } from "@playwright/test";

export const open = (page: Page, state: Record<string, string>) => page.goto(`/#${new URLSearchParams(state)}`);
export const editor = (page: Page, name = "Term or program") => page.getByRole("textbox", { name, exact: true });
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
export const switchTo = (page: Page, name: string) => page.getByRole("tab", { name }).click();

/** `fill` selects the text behind CodeMirror's back, and on taking focus CodeMirror may undo that. */
export async function retype(box: Locator, text: string): Promise<void> {
  await box.press("ControlOrMeta+a");
  await box.page().keyboard.insertText(text);
}

export async function settle(page: Page): Promise<void> {
  await page.evaluate(() => new Promise((done) => setTimeout(done)));
  await expect(page.locator("#stop")).toBeDisabled();
}
