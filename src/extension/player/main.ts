// The extension's player, in a hidden frame of a page or in the player tab's sandbox. It has no extension API.
import { BOX_TAG } from "../../embeds/names";
import { Embed } from "../../web/page/embed";
import { PlayerGroup } from "../../web/player-group";
import { Session } from "../../web/session";
import { BOX_EVENT, type Showing } from "../protocol";
import { Link } from "./link";
import { ExtensionPlatform } from "./platform";
import { showingSource } from "./showing";
import { photograph, watchForPictures } from "./thumbnails";

const link = new Link();
const platform = new ExtensionPlatform(link);
const group = new PlayerGroup(platform);
let nextBox: HTMLElement | null = null;

function mount(standalone: boolean): void {
  const element = nextBox?.previousElementSibling;
  if (nextBox && element) Embed.play(group, element as HTMLElement, nextBox, standalone);
  nextBox = null;
}

function show(showing: Showing): void {
  const box = document.body.appendChild(document.createElement(BOX_TAG));
  addEventListener("dragenter", () => link.post({ type: "dragging" }));
  const session = new Session(group, box, showingSource(showing, link));
  group.add(session);
  session.view.focus();
  watchForPictures(session, sendPicture);
}

function sendPicture(picture: Blob | null): void {
  link.post({ type: "picture", picture });
}

/** The extension was updated under the running movies. */
function reconnected(): void {
  platform.foreign.redeemPass();
  platform.saves.sendNow();
  group.stateChanged();
}

function stop(): void {
  group.close();
  link.post({ type: "stopped" });
}

link.channel.addEventListener(BOX_EVENT, (event) => {
  nextBox = (event as MouseEvent).relatedTarget as HTMLElement;
});
link.listen((message) => {
  if (message.type === "mount") mount(message.standalone);
  else if (message.type === "show") show(message.showing);
  else if (message.type === "photograph")
    photograph(message.showing, group, link).then(sendPicture, () => sendPicture(null));
  else if (message.type === "settingsChanged") platform.refreshPreferences().then(() => group.preferencesChanged());
  else if (message.type === "saves") platform.saves.hear(message.news);
  else if (message.type === "saveShortcut") platform.saves.useShortcut(message.port);
  else if (message.type === "showDetails") group.showDetails(message.id);
  else if (message.type === "reconnected") reconnected();
  else if (message.type === "local") platform.channels.hear(message.news);
  else if (message.type === "stop") stop();
});
link.post({ type: "local", step: { kind: "hello" } });
addEventListener("pagehide", stop);
// The larger VM loads while the first movie is on its way. A failure shows when a movie needs it.
group.engines.prepare("avm2")?.catch(() => {});
group.open().then(() => link.post({ type: "ready" }));
