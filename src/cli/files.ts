import { closeSync, openSync, readSync, statSync } from "node:fs";
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { isatty } from "node:tty";
import { LIMITS } from "../core/limits.ts";
import { unwrap } from "../core/result.ts";
import { CHUNK_BYTES, decodeText, FILE_TOO_LARGE } from "../formats/decode-text.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
  EFBIG: "the file is too large",
};

export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function exists(path: string): boolean {
  try {
    return statSync(path) !== undefined;
  } catch {
    return false;
  }
}

/** The number of bytes read: 0 at the end, and -1 if a pipe that does not block has none yet. */
function readSome(file: number, into: Uint8Array): number {
  try {
    return readSync(file, into);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EAGAIN") return -1;
    if (code === "EOF") return 0;
    throw error;
  }
}

/** A file, or standard input for `-`, a chunk at a time. Streams take longer to set up than a list takes to read. */
export async function* readChunks(path: string): AsyncIterable<Uint8Array> {
  if (path === "-" && isatty(0))
    throw new Error("no input: give it as an argument or pipe it in. See --help.");
  let file = 0;
  try {
    if (path !== "-") file = openSync(path, "r");
    for (let count = -1; count !== 0;) {
      const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
      let size = 0;
      for (; count !== 0 && size < chunk.length; size += Math.max(count, 0)) {
        count = readSome(file, chunk.subarray(size));
        if (count < 0) await setTimeout(5);
      }
      yield chunk.subarray(0, size);
    }
  } catch (error) {
    throw new Error(`cannot read ${nameOf(path)}: ${reasonOf(error)}`, { cause: error });
  } finally {
    if (file !== 0) closeSync(file);
  }
}

/** The bytes of a file, or of standard input for `-`. Stops reading at the size limit. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LIMITS.fileBytes)
      throw new Error(`cannot read ${nameOf(path)}: ${FILE_TOO_LARGE.error.message}`);
  }
  return Buffer.concat(chunks);
}

export async function readStandardInput(): Promise<string> {
  return unwrap(decodeText(await readBytes("-"))).text;
}

/** Writes beside the file and then renames, so that a failure leaves what was there. */
export async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const present = await stat(path).catch(() => undefined);
  const target = present?.isFile() ? await realpath(path) : path;
  const beside = `${target}.${process.pid}.tmp`;
  try {
    // A device or a pipe holds nothing to lose, and must not be replaced.
    if (present && !present.isFile()) return await writeFile(path, content);
    if (present) await access(target, constants.W_OK);
    await writeFile(beside, content, { flag: "wx", mode: present?.mode });
    if (present) await chmod(beside, present.mode);
    await rename(beside, target);
  } catch (error) {
    await rm(beside, { force: true }).catch(() => undefined);
    throw new Error(`cannot write ${path}: ${reasonOf(error)}`, { cause: error });
  }
}
