import { MAX_ZIP_ENTRIES } from "../core/formats/bundle/zip";
import { message } from "../extension/i18n";

/** A reader gives its entries a batch at a time. */
async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await next(); batch.length > 0; batch = await next()) yield* batch;
}

async function collect(entry: FileSystemEntry, files: Map<string, Blob>): Promise<void> {
  if (files.size >= MAX_ZIP_ENTRIES) throw new Error(message("tooManyFiles", MAX_ZIP_ENTRIES.toLocaleString()));
  if (entry.isDirectory) {
    for await (const child of entriesOf(entry as FileSystemDirectoryEntry)) await collect(child, files);
    return;
  }
  const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  files.set(entry.fullPath.slice(1), file);
}

export function byPath(files: readonly File[]): Map<string, Blob> {
  return new Map(files.map((file) => [file.webkitRelativePath || file.name, file]));
}

/** The files of a drop, with all that its folders hold. Must be called before the drop event ends. */
export async function droppedFiles(transfer: DataTransfer): Promise<Map<string, Blob>> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return byPath([...transfer.files]);
  const files = new Map<string, Blob>();
  for (const entry of entries) await collect(entry, files);
  return files;
}
