import type { Page } from "../core/host/page";

/** As in the standalone player: no page to script, but `fscommand` reaches the host. */
export function noPage(fsCommand: Page["fsCommand"]): Page {
  return {
    available: false,
    allowsScripting: () => true,
    objectId: null,
    url: null,
    call: () => null,
    expose() {},
    fsCommand,
  };
}
