// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals, assertMatch } from "@std/assert";
import { it } from "@std/testing/bdd";
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeReference } from "../../tools/doc.ts";
import "../support/environment.ts";
import { tempFolder } from "../support/folder.ts";

it("on the pages of deno task doc, each exported type is a link, and each link leads to a page", () => {
  using folder = tempFolder();
  writeReference(folder.path);
  const read = (page) => Deno.readTextFileSync(join(folder.path, page)).replaceAll("&#x2F;", "/");
  assertMatch(read("textarea/~/TextArea.html"), /<a href="[./]+~\/Window.html"[^>]*>Window</);

  const pages = readdirSync(folder.path, { recursive: true }).filter((file) =>
    /\.html$/.test(file)
  );
  const symbols = new Set(pages.map((page) => basename(page, ".html")));
  const faults = new Set();
  for (const page of pages) {
    const html = read(page);
    for (const [, href] of html.matchAll(/<a [^>]*href="(\.[^"#]*)/g)) {
      if (!existsSync(join(folder.path, dirname(page), href))) faults.add(`${page}: no ${href}`);
    }
    // Deno puts no link in a list of symbols: an index, or the page of a namespace.
    if (/(index|all_symbols|^~\/(ascii|panel|textpad))\.html$/.test(page)) continue;
    for (const [, name] of html.matchAll(/<span class="td-ref">(\w+)</g)) {
      if (symbols.has(name)) faults.add(`${page}: ${name} is no link`);
    }
  }
  assertEquals([...faults], []);
});
