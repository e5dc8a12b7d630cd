import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { FIXTURES, openEditor, ROOT } from "./editor";

/** A test in an editor of its own, on a copy of a fixture or any folder. A failure leaves a picture in out/. */
export function scenario(name, { fixture, ...options }, body) {
  test(name, async () => {
    const editor = await openEditor({ workspace: resolve(FIXTURES, fixture), ...options });
    try {
      await body(editor);
    } catch (error) {
      const path = join(ROOT, "out/editor", `${name.replace(/\W+/g, "-")}.png`);
      await editor.page.screenshot({ path }).catch(() => undefined);
      throw error;
    } finally {
      await editor.close();
    }
  });
}

/** An expectation of what an element says, which waits until it holds. */
export function expectText(locator) {
  return expect.poll(async () => (await locator.allInnerTexts()).join(" ").replace(/\s+/g, " ").trim());
}
