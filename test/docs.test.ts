import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import * as library from "../src/index.ts";
import { file, folder, run } from "./support/cli.ts";

const LIBRARY_PAGE = readFileSync("docs/library.md", "utf8");

function examplesIn(page: string, language: string): string[] {
  return Array.from(
    page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")),
    ([, example = ""]) => example,
  );
}

const transcripts = [
  "README.md",
  "docs/command-line.md",
  "docs/walk-throughs.md",
  "docs/tiers-and-zones.md",
].flatMap((path) => examplesIn(readFileSync(path, "utf8"), "console"));
const programs = examplesIn(LIBRARY_PAGE, "ts");
cpSync("docs/examples", folder, { recursive: true });

it("finds the examples", () => {
  expect(Math.min(transcripts.length, programs.length)).toBeGreaterThan(3);
});

it.each(transcripts)("command line example %# prints what the page says", (transcript) => {
  for (const exchange of transcript.split(/^\$ /m).slice(1)) {
    const [command = "", ...output] = exchange.split("\n");
    expect(run(command).stdout, command).toBe(output.join("\n"));
  }
});

it("compiles the library's examples under strict TypeScript, and they print what their comments say", () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/subnetry"));
  const names = programs.map((program, index) => file(`example-${index}.mts`, program));
  const tsc = `"${resolve("node_modules/.bin/tsc")}" --strict --noUncheckedIndexedAccess --module nodenext --target es2022`;
  expect(run(`${tsc} ${names.join(" ")}`)).toMatchObject({ stdout: "", status: 0 });
  for (const [index, program] of programs.entries()) {
    const expected = Array.from(program.matchAll(/; \/\/ (.*)/g), ([, line]) => `${line}\n`).join("");
    expect(execFileSync(process.execPath, [join(folder, `example-${index}.mjs`)], { encoding: "utf8" })).toBe(
      expected,
    );
  }
});

it("names every export of the library", () => {
  expect(
    Object.keys(library).filter((name) => !new RegExp(`[\`{,] ?${name}[\`, ]`).test(LIBRARY_PAGE)),
  ).toEqual([]);
});
