/** What to take from a folder. */
export interface FolderFilter {
  readonly takes: (path: string) => boolean;
  readonly skips: (folder: string) => boolean;
  /** One file more than this is taken, so that the reader can name its limit. */
  readonly most: number;
}

// A file from a folder has its path as its name. The folder itself is an empty file whose name ends in a slash, so that
// one with nothing to take is still seen.

const renamed = (file: File, path: string) => new File([file], path);

export function chosenFolder(files: readonly File[], { takes, skips, most }: FolderFilter): File[] {
  const top = files[0]?.webkitRelativePath.split("/")[0];
  const taken = files.filter(
    ({ webkitRelativePath: path }) => takes(path) && !path.split("/").slice(1, -1).some(skips),
  );
  return top === undefined
    ? []
    : [
        new File([], `${top}/`),
        ...taken.slice(0, most + 1).map((file) => renamed(file, file.webkitRelativePath)),
      ];
}

async function gather(folder: FileSystemDirectoryEntry, filter: FolderFilter, files: File[]): Promise<void> {
  const reader = folder.createReader();
  const nextBatch = () =>
    new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch())
    for (const entry of batch) {
      if (files.length > filter.most + 1) return;
      if (entry.isDirectory && !filter.skips(entry.name))
        await gather(entry as FileSystemDirectoryEntry, filter, files);
      if (!entry.isFile || !filter.takes(entry.name)) continue;
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      files.push(renamed(file, entry.fullPath.slice(1)));
    }
}

/** Must be called while the drop event is handled. */
export async function droppedFiles({ items }: DataTransfer, filter: FolderFilter): Promise<File[]> {
  const dropped = Array.from(items, (item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files: File[] = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) {
      files.push(new File([], `${entry.name}/`));
      await gather(entry as FileSystemDirectoryEntry, filter, files);
    } else if (file) files.push(file);
  }
  return files;
}
