#!/usr/bin/env node
import { CommanderError } from "commander";
import { warn } from "./output.ts";
import { runProgram } from "./program.ts";

// A reader that closes the pipe early, as `head` does, has had all it wants.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") warn(`cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 2);
});

try {
  await runProgram(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof CommanderError)) warn(error instanceof Error ? error.message : String(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
