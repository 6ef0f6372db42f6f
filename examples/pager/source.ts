// Where the bytes come from: a file, which can grow and be read again, or a pipe, which cannot.
import { fileReasonOf, isGranted, UserError } from "../shared/program.ts";
import { USAGE } from "./arguments.ts";

export interface Source {
  readonly name: string;
  /** `null` for a pipe or a device. */
  readonly path: string | null;
  read(buffer: Uint8Array): Promise<number | null>;
  /** Whether the file has been cut short or replaced, as happens to a log that is rotated. */
  isStale(): Promise<boolean>;
  close(): void;
}

function openStdin(): Source {
  if (Deno.stdin.isTerminal()) throw new UserError(`name a file or pipe text in; ${USAGE}`);
  return {
    name: "(stdin)",
    path: null,
    read: (buffer) => Deno.stdin.read(buffer),
    isStale: () => Promise.resolve(false),
    close() {},
  };
}

async function openFile(path: string): Promise<Source> {
  if (!isGranted({ name: "read", path })) throw new Error("pass --allow-read");
  const file = await Deno.open(path);
  const { isDirectory, isFile, ino } = await file.stat();
  if (isDirectory) {
    file.close();
    throw new Error("it is a directory");
  }
  let position = 0;
  return {
    name: path,
    path: isFile ? path : null,
    async read(buffer) {
      const count = await file.read(buffer);
      position += count ?? 0;
      return count;
    },
    async isStale() {
      // Half-way through a rotation there is no file of that name, and the old one may still grow.
      const now = await Deno.stat(path).catch(() => null);
      return now !== null && (now.ino !== ino || now.size < position);
    },
    close: () => file.close(),
  };
}

/** Opens a file or, for `null`, stdin. */
export async function openSource(path: string | null): Promise<Source> {
  if (path === null) return openStdin();
  if (path === "") throw new UserError(`the file's name is empty; ${USAGE}`);
  try {
    return await openFile(path);
  } catch (cause) {
    const reason = fileReasonOf(cause);
    throw new UserError(`cannot read ${path}: ${reason}`, { cause });
  }
}
