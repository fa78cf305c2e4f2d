import type { ChosenFile, FileFilter } from "../core/host/ui";
import { HeadlessUi } from "../headless/headless-ui";

function textFile(name: string): ChosenFile {
  return { name, bytes: new TextEncoder().encode("Hello, World!"), created: null, modified: null };
}

/** The user that cases expect: one who accepts a dialog that has an agreed filter or name, and cancels any other. */
export class MockUi extends HeadlessUi {
  /** Where several files may be chosen, the AVM1 cases were recorded with three and the AVM2 cases with one. */
  choosesSeveral = true;

  override openFiles(filters: readonly FileFilter[], multiple: boolean): Promise<ChosenFile[]> {
    const accepts = filters.some((filter) => filter.description === "debug-select-success");
    const names = multiple && this.choosesSeveral ? ["test1.txt", "test2.txt", "test3.txt"] : ["test.txt"];
    return this.pending.answer(accepts ? names.map(textFile) : []);
  }

  confirmSave(name: string): Promise<boolean> {
    return this.pending.answer(name === "debug-success.txt");
  }

  override saveFile(name: string): Promise<string | null> {
    return this.pending.answer(name === "debug-success.txt" ? name : null);
  }
}
