/** Finds the lines of values that are asked for in about the order of the text. */
export function lineFinder(text: string): (value: string) => number | undefined {
  let [offset, line, misses] = [0, 1, 0];
  return (value) => {
    // After a few misses it gives up, or a file of escaped strings would be searched once for each.
    if (misses > 20) return undefined;
    let found = text.indexOf(value, offset);
    if (found < 0) [offset, line, misses, found] = [0, 1, misses + 1, text.indexOf(value)];
    if (found < 0) return undefined;
    for (; offset < found; offset++) if (text.charCodeAt(offset) === 10) line++;
    offset++;
    return line;
  };
}
