export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** In a document: the record that this one is nested in. */
  readonly parent?: TableRow;
}

/** In a key path, it stands for any key of a map. */
export const ANY_NAME = "*";
/** The column that holds a map's key. */
export const KEY = "(key)";

/** Where a column of a document's table comes from. */
export interface KeyPath {
  readonly keys: readonly string[];
  /** The end of the path, from the object that it belongs to. */
  readonly name: string;
  /** The number of lists and maps that its object is in. Less than its table's, it describes an enclosing record. */
  readonly depth: number;
  readonly hasAddresses: boolean;
  /** It is a list of objects that have actions and no addresses, so the actions may be those of the addresses beside it. */
  readonly hasActions?: boolean;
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
  /** Only for a document, whose `title` is then the path to its records. */
  readonly paths?: readonly KeyPath[];
  readonly depth?: number;
  /** In a document: the number of objects that are listed among its records, and have no address. */
  readonly emptyCount?: number;
  /** None is empty. */
  readonly rows: readonly TableRow[];
}

/** What people put in a cell to say that it is empty on purpose. */
export const isPlaceholder = (cell: string): boolean =>
  /^([-–—]+|n\/?a|none|null|\[\]|\([\p{L} ]+\)|\.{3}|…)$/iu.test(cell.trim());
