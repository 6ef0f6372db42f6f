// Checks that each relative link in the manual leads to a file, and to a heading if it names one.

/** The anchor that GitHub gives a heading. */
function anchorOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\w\- ]/g, "").replaceAll(" ", "-");
}

function leadsSomewhere(target: URL): boolean {
  try {
    Deno.statSync(target);
  } catch {
    return false;
  }
  if (target.hash === "") return true;
  const headings = Deno.readTextFileSync(target).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map(anchorOf).includes(target.hash.slice(1));
}

/** `pages` are relative to `root`. */
export function linkFaults(root: URL, pages: string[]): string[] {
  return pages.flatMap((page) => {
    const url = new URL(page, root);
    const prose = Deno.readTextFileSync(url).replace(/^```[^]*?^```/gm, "");
    const links = prose.match(/(?<=\]\()(?!\w+:)[^)\s]+/g) ?? [];
    return links.filter((link) => !leadsSomewhere(new URL(link, url)))
      .map((link) => `${page} links to ${link}, which does not exist`);
  });
}
