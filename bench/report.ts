export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

export const ms = (time: number): string => `${time.toFixed(time < 100 ? 1 : 0)} ms`;

/** Prints a figure against its target. A miss makes the run fail. */
export function report(
  what: string,
  value: number,
  unit: string,
  target: { most: number } | { least: number },
  detail = "",
): void {
  const holds = "most" in target ? value <= target.most : value >= target.least;
  const wanted = "most" in target ? `≤ ${target.most}` : `≥ ${target.least}`;
  if (!holds) process.exitCode = 1;
  const figure = `${unit === " chars" ? value : value.toFixed(unit === "×" ? 2 : 1)}${unit}`;
  console.log(
    `${holds ? "ok  " : "MISS"} ${what.padEnd(52)} ${figure.padStart(11)}  ${wanted.padEnd(6)} ${detail}`,
  );
}

export function remark(text: string): void {
  console.log(`     ${text}`);
}

/**
 * Each job's median time. They take turns, so that a busy moment hits all alike. In each turn a job runs three times
 * and the first is not counted, so that it pays for its own garbage and not for the other's.
 */
export async function race(jobs: readonly (() => unknown)[], turns = 7): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, job] of jobs.entries()) {
      for (let run = 0; run < 3; run++) {
        const start = performance.now();
        await job();
        if (run > 0) times[index]?.push(performance.now() - start);
      }
    }
  }
  return times.map(median);
}
