// @ts-nocheck: tests are untyped, and pass wrong types on purpose.

/** A new folder, which goes when it is disposed. It has these files, by name; one that ends with / is a folder. */
export function tempFolder(files = {}) {
  const path = Deno.makeTempDirSync();
  for (const [name, text] of Object.entries(files)) {
    if (name.endsWith("/")) Deno.mkdirSync(`${path}/${name}`);
    else Deno.writeTextFileSync(`${path}/${name}`, text);
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}
