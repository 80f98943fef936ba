import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { unwrap } from "../src/core/result.ts";
import { LIST_READERS } from "../src/formats/readers/lists/formats.ts";
import { examineList } from "../src/formats/readers/lists/read-list.ts";
import * as library from "../src/index.ts";
import { file, folder, run } from "./support/cli.ts";

const read = (path: string) => readFileSync(path, "utf8");
const DOCS = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", ...DOCS];
const LIBRARY_PAGE = read("docs/library.md");

function examplesIn(page: string, language: string): string[] {
  return Array.from(
    page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")),
    ([, example = ""]) => example,
  );
}

const proseOf = (path: string) => read(path).replace(/^```.*?^```/gms, "");
const linksIn = (path: string) =>
  Array.from(proseOf(path).matchAll(/\]\(([^)]+)\)/g), ([, target = ""]) => target);

/** As GitHub makes them from headings. */
function anchorsIn(path: string): string[] {
  return Array.from(proseOf(path).matchAll(/^#+ (.*)/gm), ([, title = ""]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

const transcripts = PAGES.flatMap((path) =>
  examplesIn(read(path), "console").map((transcript, index) => ({ path, number: index + 1, transcript })),
);
const listExamples = Array.from(
  read("docs/list-formats.md").matchAll(/^### (\S+)\n.*?^```\w+\n(.*?)^```\n\nGives ([^\n]*)/gms),
  ([, format = "", text = "", result = ""]) => ({ format, text, cidrs: result.match(/[\da-f.:]+\/\d+/g) }),
);
const programs = examplesIn(LIBRARY_PAGE, "ts");
cpSync("docs/examples", folder, { recursive: true });

it("finds the examples", () => {
  expect(Math.min(transcripts.length, programs.length)).toBeGreaterThan(3);
});

it.each(transcripts)("$path: example $number prints what the page says", ({ transcript }) => {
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

it("has an example of every list format", () => {
  expect(listExamples.map(({ format }) => format).sort()).toEqual(Object.keys(LIST_READERS).sort());
});

it.each(listExamples)(
  "detects the example of $format, and reads what the page says",
  async ({ format, text, cidrs }) => {
    expect((await examineList(text)).form?.id).toBe(format);
    const { set } = unwrap(await library.readAddressList(text));
    expect(library.merge(set)).toEqual(cidrs);
  },
);

it.each(PAGES)("%s links only to files and headings that exist", (page) => {
  const broken = linksIn(page).filter((link) => {
    if (link.startsWith("https://")) return false;
    const [name, anchor] = link.split("#");
    const target = name ? join(dirname(page), name) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

it("lists every page in the README", () => {
  expect(linksIn("README.md")).toEqual(expect.arrayContaining(DOCS));
});
