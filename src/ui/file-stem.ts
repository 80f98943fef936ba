/** A user's name for something, made safe as the start of a file name. */
export function fileStem(name: string, fallback: string): string {
  return (
    name
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join("-")
      .slice(0, 60) ?? fallback
  );
}
