// The player's realm: a hidden frame of a page, or the player tab's sandbox. It has no extension API.
import { BOX_EVENT, BOX_TAG, type Showing } from "../extension/protocol";
import { Link } from "./link";
import { Embed } from "./page/embed";
import { channel, pageDocument } from "./realm";
import { Session } from "./session";
import { showingSource } from "./showing";
import { Theatre } from "./theatre";

const link = new Link();
const theatre = new Theatre(link);
let nextBox: HTMLElement | null = null;

function mount(standalone: boolean): void {
  const element = nextBox?.previousElementSibling;
  if (nextBox && element) theatre.add(new Embed(theatre, element as HTMLElement, nextBox, standalone));
  nextBox = null;
}

function show(showing: Showing): void {
  const box = pageDocument.body.appendChild(pageDocument.createElement(BOX_TAG));
  addEventListener("dragenter", () => link.post({ type: "dragging" }));
  theatre.add(new Session(theatre, box, showingSource(showing, link)));
}

channel.addEventListener(BOX_EVENT, (event) => {
  nextBox = (event as MouseEvent).relatedTarget as HTMLElement;
});
link.listen((message) => {
  if (message.type === "mount") mount(message.standalone);
  else if (message.type === "show") show(message.showing);
  else if (message.type === "settingsChanged") theatre.refreshPreferences();
  else if (message.type === "reconnected") theatre.reconnected();
  else if (message.type === "stop") theatre.close();
});
addEventListener("pagehide", () => theatre.close());
theatre.open().then(() => link.post({ type: "ready" }));
