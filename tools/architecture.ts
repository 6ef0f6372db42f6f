// Checks that docs/architecture.md names only files that exist, and every per-screen table.

/** The TypeScript files in a folder and below it, relative to `root`. */
function sourcesIn(root: URL, folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, root))].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return sourcesIn(root, `${folder}${name}/`);
    return name.endsWith(".ts") ? [folder + name] : [];
  });
}

export function architectureFaults(root: URL): string[] {
  const read = (path: string) => Deno.readTextFileSync(new URL(path, root));
  const page = read("docs/architecture.md");
  const files = ["src/", "ffi/", "tools/", "tests/support/"].flatMap((folder) =>
    sourcesIn(root, folder)
  );

  const named = Array.from(page.matchAll(/`([a-z_/]+\.ts)`/g), (match) => match[1]);
  const missing = named.filter((name) => !files.some((file) => `/${file}`.endsWith(`/${name}`)));
  const unlisted = files.filter((file) =>
    file.startsWith("src/") && read(file).includes("new WeakMap<ScreenState") &&
    !page.includes(`| \`${file.replace(/^src\/\w+\//, "")}\``)
  );
  return [
    ...missing.map((name) => `docs/architecture.md names ${name}, which does not exist`),
    ...unlisted.map((file) => `docs/architecture.md does not list the WeakMap in ${file}`),
  ];
}
