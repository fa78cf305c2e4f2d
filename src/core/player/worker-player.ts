import type { Page } from "../host/page";
import type { UserInterface } from "../host/ui";
import { Player } from "./player";

function nothing(): undefined {}

/** The page's address stays, since requests are judged by it. */
function closedPage(page: Page): Page {
  return {
    available: false,
    allowsScripting: () => false,
    objectId: null,
    url: page.url,
    call: nothing,
    expose: nothing,
    fsCommand: nothing,
  };
}

/** The user hears of a worker only when something goes wrong. */
function absentUser(ui: UserInterface): UserInterface {
  return {
    screen: ui.screen,
    setCursor: nothing,
    requestFullScreen: () => false,
    setMouseLock: nothing,
    readClipboard: () => "",
    writeClipboard: nothing,
    setTextEntry: nothing,
    askToKeepRunning: (seconds) => ui.askToKeepRunning(seconds),
    openFiles: async () => [],
    saveFile: async () => null,
    print: nothing,
    notify: (notice) => ui.notify(notice),
    fail: (text) => ui.notify({ kind: "refused", text }),
  };
}

/** A player for a background worker. It has the network and the saves, but no page, user, sound or screen. */
export function createWorkerPlayer(primordial: Player): Player {
  const { host, options, parts, baseUrl } = primordial;
  const workerHost = {
    ...host,
    page: closedPage(host.page),
    ui: absentUser(host.ui),
    createGpu: () => null,
    audio: undefined,
    devices: undefined,
  };
  const workerOptions = { ...options, baseUrl, borrowedUrl: null, imitatesPage: false, frameRate: null, play: true };
  return new Player(workerHost, workerOptions, parts, primordial);
}
