import { createReadStream, statSync } from "node:fs";
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { LIMITS } from "../core/limits.ts";
import { unwrap } from "../core/result.ts";
import { decodeText, FILE_TOO_LARGE } from "../formats/decode-text.ts";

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

/** The bytes of a file, or of standard input for `-`. Stops reading at the size limit. */
export async function readBytes(path: string): Promise<Uint8Array> {
  if (path === "-" && process.stdin.isTTY)
    throw new Error("no input: give it as an argument or pipe it in. See --help.");
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === "-"
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 22 })) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > LIMITS.fileBytes) unwrap(FILE_TOO_LARGE);
    }
  } catch (error) {
    throw new Error(`cannot read ${nameOf(path)}: ${reasonOf(error)}`, { cause: error });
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
