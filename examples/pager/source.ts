// Where the bytes come from: a file, which can grow and be read again, or a pipe, which cannot.
import { fileReasonOf, isGranted, UserError } from "../shared/program.ts";
import { USAGE } from "./arguments.ts";
import { joined } from "./bytes.ts";

const CHUNK_BYTES = 256 * 1024;
/** This much at each end of what has been read is kept, to tell whether the file has been written over. */
const SAMPLE_BYTES = 16 * 1024;

export interface Source {
  readonly name: string;
  /** `null` for a pipe or a device. */
  readonly path: string | null;
  /** The next bytes, which are valid until the next call; `null` at the end. */
  read(): Promise<Uint8Array | null>;
  /** Whether the file has been cut short, written over or replaced, as a log is when it is rotated. */
  isStale(): Promise<boolean>;
  close(): void;
}

type Readable = Pick<Deno.FsFile, "read">;

async function readChunk(from: Readable, buffer: Uint8Array): Promise<Uint8Array | null> {
  const count = await from.read(buffer);
  return count === null ? null : buffer.subarray(0, count);
}

/**
 * Resolves only once the first bytes have come, or the end. Until then the producer may need the
 * terminal, as `sudo` does to ask for a password.
 */
async function openPipe(name: string, pipe: Readable, close: () => void): Promise<Source> {
  const buffer = new Uint8Array(CHUNK_BYTES), unread = [await readChunk(pipe, buffer)];
  return {
    name,
    path: null,
    read: async () => unread.length > 0 ? unread.pop()! : await readChunk(pipe, buffer),
    isStale: () => Promise.resolve(false),
    close,
  };
}

class FileSource implements Source {
  readonly name: string;
  readonly #file: Deno.FsFile;
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  /** The file as it was when it was last looked at. */
  #info: Deno.FileInfo;
  #position = 0;
  /** The first and the last bytes that have been read. */
  #head: Uint8Array = new Uint8Array();
  #tail: Uint8Array = new Uint8Array();

  constructor(readonly path: string, file: Deno.FsFile, info: Deno.FileInfo) {
    this.name = path;
    this.#file = file;
    this.#info = info;
  }

  async read(): Promise<Uint8Array | null> {
    await this.#file.seek(this.#position, Deno.SeekMode.Start);
    const chunk = await readChunk(this.#file, this.#buffer);
    if (chunk === null) return null;
    this.#position += chunk.length;
    this.#head = joined(this.#head, chunk.subarray(0, SAMPLE_BYTES - this.#head.length));
    this.#tail = joined(this.#tail, chunk.subarray(-SAMPLE_BYTES)).subarray(-SAMPLE_BYTES);
    return chunk;
  }

  async isStale(): Promise<boolean> {
    // Half-way through a rotation there is no file of that name, and the old one may still grow.
    const before = this.#info, now = await Deno.stat(this.path).catch(() => null);
    if (now === null) return false;
    this.#info = now;
    if (now.ino !== before.ino || now.size < this.#position) return true;
    // An append would have changed the size too.
    if (now.size === before.size && Number(now.mtime) !== Number(before.mtime)) return true;
    return !await this.#holds(0, this.#head) ||
      !await this.#holds(this.#position - this.#tail.length, this.#tail);
  }

  async #holds(position: number, bytes: Uint8Array): Promise<boolean> {
    const found = new Uint8Array(bytes.length);
    await this.#file.seek(position, Deno.SeekMode.Start);
    await this.#file.read(found);
    return bytes.every((byte, i) => byte === found[i]);
  }

  close(): void {
    this.#file.close();
  }
}

async function openFile(path: string): Promise<Source> {
  if (!isGranted({ name: "read", path })) throw new Error("pass --allow-read");
  const file = await Deno.open(path), info = await file.stat();
  if (info.isFile) return new FileSource(path, file, info);
  if (!info.isDirectory) return await openPipe(path, file, () => file.close());
  file.close();
  throw new Error("it is a directory");
}

/** Opens a file or, for `null`, stdin. */
export async function openSource(path: string | null): Promise<Source> {
  if (path === "") throw new UserError(`the file's name is empty; ${USAGE}`);
  if (path === null && Deno.stdin.isTerminal()) {
    throw new UserError(`name a file or pipe text in; ${USAGE}`);
  }
  try {
    return await (path === null ? openPipe("(stdin)", Deno.stdin, () => {}) : openFile(path));
  } catch (cause) {
    throw new UserError(`cannot read ${path ?? "stdin"}: ${fileReasonOf(cause)}`, { cause });
  }
}
