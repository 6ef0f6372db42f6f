// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// A stand-in for JSR on loopback: just what `deno publish`, `deno add` and an import ask of it.
import { createHash } from "node:crypto";
import { DENO_FOR_TOOLS } from "./environment.ts";

/**
 * Keeps the one package that is published in `directory`. Point `JSR_URL` at the result's `url`.
 * Its `requests` are the paths that have been asked for.
 */
export function serveRegistry(directory) {
  const files = new Map(), requests: string[] = [];

  async function publish(request, name, version) {
    await Deno.writeFile(`${directory}/upload.tgz`, request.body);
    const tar = (...args) => new Deno.Command("tar", { args, cwd: directory }).outputSync().stdout;
    const manifest = {};
    tar("xzf", "upload.tgz");
    // The files in the archive have mode 0, which only root can read.
    new Deno.Command("chmod", { args: ["-R", "u+rwX", directory] }).outputSync();
    for (const entry of new TextDecoder().decode(tar("tzf", "upload.tgz")).trim().split("\n")) {
      const path = entry.replace(/^\.?\/?/, "/"), bytes = Deno.readFileSync(directory + path);
      const checksum = `sha256-${createHash("sha256").update(bytes).digest("hex")}`;
      manifest[path] = { size: bytes.length, checksum };
      files.set(`/${name}/${version}${path}`, bytes);
    }
    const { exports } = JSON.parse(Deno.readTextFileSync(`${directory}/deno.json`));
    files.set(`/${name}/${version}_meta.json`, JSON.stringify({ manifest, exports }));
    files.set(
      `/${name}/meta.json`,
      JSON.stringify({ latest: version, versions: { [version]: {} } }),
    );
    return Response.json({ id: "1", status: "success" });
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    requests.push(pathname);
    const [isApi, scope, name, version] =
      /^\/api\/scopes\/(.+?)\/packages\/([^/]+)(?:\/versions\/(.+))?/.exec(pathname) ?? [];
    if (isApi && request.method === "POST") return publish(request, `@${scope}/${name}`, version);
    if (isApi && !version) return Response.json({ scope, name });
    return files.has(pathname)
      ? new Response(files.get(pathname))
      : new Response("", { status: 404 });
  });
  const url = `http://127.0.0.1:${server.addr.port}/`;
  return {
    url,
    requests,
    /** Runs `deno` with this as its JSR. It must not block, or nothing would answer it. */
    async deno(args: string[], cwd: string, env = {}) {
      const options = { args, cwd, env: { JSR_URL: url, ...env } };
      const { success, stderr } = await new Deno.Command(DENO_FOR_TOOLS, options).output();
      if (!success) throw new Error(`deno ${args.join(" ")}: ${new TextDecoder().decode(stderr)}`);
    },
    publish(folder: string) {
      const flags = ["--token", "none", "--allow-dirty", "--no-check", "--no-provenance"];
      return this.deno(["publish", ...flags], folder);
    },
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
