import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as library from "../src/index.ts";
import { run } from "./support/cli.ts";

const LIBRARY_PAGE = readFileSync("docs/library.md", "utf8");

function examplesIn(page: string, language: string): string[] {
  return Array.from(
    page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")),
    ([, example = ""]) => example,
  );
}

const transcripts = ["README.md", "docs/command-line.md"].flatMap((path) =>
  examplesIn(readFileSync(path, "utf8"), "console"),
);
const programs = examplesIn(LIBRARY_PAGE, "js");

it("finds the examples", () => {
  expect(Math.min(transcripts.length, programs.length)).toBeGreaterThan(3);
});

it.each(transcripts)("command line example %# prints what the page says", (transcript) => {
  for (const exchange of transcript.split(/^\$ /m).slice(1)) {
    const [command = "", ...output] = exchange.split("\n");
    expect(run(command).stdout, command).toBe(output.join("\n"));
  }
});

it.each(programs)("library example %# prints what its comments say", (program) => {
  const expected = Array.from(program.matchAll(/; \/\/ (.*)/g), ([, line]) => `${line}\n`).join("");
  expect(
    execFileSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" }),
  ).toBe(expected);
});

it("names every export of the library", () => {
  expect(
    Object.keys(library).filter((name) => !new RegExp(`[\`{,] ?${name}[\`, ]`).test(LIBRARY_PAGE)),
  ).toEqual([]);
});
