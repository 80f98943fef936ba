export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Rows as a file has them, before it is known which are headers, headings or data. */
export interface Grid {
  readonly rows: readonly TableRow[];
  /** The heading above it. */
  readonly title?: string;
  /** Its name, if it is one of a workbook's several sheets. */
  readonly sheet?: string;
  /** The file itself marks the first row as the header. */
  readonly isHeaded?: boolean;
}

export interface Table extends Pick<Grid, "title" | "sheet"> {
  readonly header?: readonly string[];
  /** None is empty. */
  readonly rows: readonly TableRow[];
}

/** What people put in a cell to say that it is empty on purpose. */
export const isPlaceholder = (cell: string): boolean =>
  /^([-–—]+|n\/?a|none|null|\.{3}|…)$/i.test(cell.trim());
