import { MovieStopped, NoRoom, TimeIsUp } from "../allowance";
import type { AmfBuilder, AmfVersion } from "../formats/codecs/amf";
import type { Notice } from "../host/ui";
import type { Player } from "../player/player";
import type { Service } from "../player/services";
import type { ValueMaker } from "../rtmp/commands";
import type { Outside } from "../rtmp/outside";
import type { Route } from "../rtmp/routes";
import type { Session, SessionListener } from "../rtmp/session";
import type { Principal } from "../security/principal";
import type { NetContext } from "./context";
import { downloadWhole } from "./request";
import { MovieSocket } from "./socket";

type RtmpPart = typeof import("../parts/rtmp");

/** What a movie adds when it connects to a media server. */
export interface Greeting {
  /** `$version`. */
  readonly playerVersion: string;
  /** The further arguments of `connect`, from `encodeValues`. */
  readonly args: Uint8Array;
}

const MAX_OPEN_LINKS = 64;
/** Players try several protocols and ports, together or in turn. A failure is news when none has followed for this long. */
const PATIENCE_MS = 1500;

function noConnection(reason: string): Notice {
  const text = `This movie has no connection to its media server (RTMP). ${reason}`;
  return { kind: "unplayable", text, wording: ["player_noMediaServer", reason] };
}

function otherProtocol(uri: string): Notice {
  const text = `Afterglow plays RTMP, RTMPT and RTMPS, but not ${uri}`;
  return { kind: "unplayable", text, wording: ["player_otherProtocol", uri] };
}

/** A player's connections to media servers. */
class OpenLinks implements Service {
  readonly all = new Set<Pick<ServerLink<unknown>, "advance" | "close" | "route">>();
  /** Why the first of the latest attempts failed. */
  complaint: Notice | null = null;
  private idle = 0;
  private part: Promise<RtmpPart> | null = null;

  constructor(private readonly player: Player) {}

  async load(): Promise<RtmpPart | null> {
    this.part ??= this.player.host.loadPart<RtmpPart>("rtmp");
    return this.part.catch(() => (this.part = null));
  }

  advance(ms: number): void {
    for (const link of this.all) link.advance(ms);
    if (this.complaint === null) return;
    this.idle = this.all.size === 0 ? this.idle + ms : 0;
    if (this.idle > PATIENCE_MS) this.player.host.ui.notify(this.complaint);
    if (this.idle > PATIENCE_MS || [...this.all].some(({ route }) => route)) {
      this.complaint = null;
      this.idle = 0;
    }
  }

  dispose(): void {
    for (const link of this.all) link.close();
  }
}

/** A part shares no classes with the player, so it can't tell the player's errors by itself. */
function makerFor<V>(builder: AmfBuilder<V>): ValueMaker<V> {
  return {
    create: (node) => builder.create(node),
    fill: (value, node) => builder.fill(value, node),
    readExternal: builder.readExternal?.bind(builder),
    isLimit: (error) => [TimeIsUp, NoRoom, MovieStopped].some((type) => error instanceof type),
  };
}

function outsideFor(context: NetContext, principal: Principal): Outside {
  return {
    dial(host, port, isSecure, listener) {
      const socket = new MovieSocket(context, listener);
      socket.connect(principal, host, port, { isSecure, isProbe: true });
      return socket;
    },
    post(url, body, listener) {
      const request = { url, body, method: "POST", contentType: "application/x-fcs", purpose: "data" } as const;
      return downloadWhole(context, principal, { ...request, isProbe: true }, listener);
    },
  };
}

/** A NetConnection's way to a media server. The protocol loads on first use, and what a movie asks meanwhile waits. */
export class ServerLink<V> {
  /** How the server was reached, from when it has accepted the movie until the end. */
  route: Route | null = null;
  host = "";
  private session: Session<V> | null = null;
  private waiting: ((session: Session<V>) => void)[] = [];
  private readonly links: OpenLinks;

  constructor(
    private readonly context: NetContext,
    readonly principal: Principal,
    private readonly uri: string,
    readonly version: AmfVersion,
    greeting: Greeting,
    private readonly listener: Omit<SessionListener<V>, "accepted">,
  ) {
    this.links = context.services.get(OpenLinks);
    this.links.all.add(this);
    void this.links.load().then((part) => context.defer(() => this.isOpen && this.start(part, greeting)));
  }

  get isOpen(): boolean {
    return this.links.all.has(this);
  }

  /** Runs `work` once the server has accepted the movie, or never. */
  use(work: (session: Session<V>) => void): void {
    if (this.route && this.session) work(this.session);
    else if (this.isOpen) this.waiting.push(work);
  }

  advance(ms: number): void {
    this.session?.advance(ms);
  }

  close(): void {
    if (!this.links.all.delete(this)) return;
    this.route = null;
    this.waiting = [];
    this.session?.close();
  }

  private start(part: RtmpPart | null, { playerVersion, args }: Greeting): void {
    const { context, principal, uri, listener } = this;
    const address = part?.parseAddress(uri, principal.host);
    if (!part || !address || this.links.all.size > MAX_OPEN_LINKS) {
      if (part && !address) this.links.complaint ??= otherProtocol(uri.slice(0, 100));
      this.end({ code: "NetConnection.Connect.Failed", level: "error" }, null);
      return;
    }
    this.host = address.host;
    // A server learns the page's address only from a movie that could read it.
    const pageUrl = (context.sandbox.mayScriptPage(principal) && context.host.page.url) || undefined;
    const facts = { flashVer: playerVersion, swfUrl: principal.url, tcUrl: uri, pageUrl, objectEncoding: this.version };
    this.session = new part.Session<V>(
      outsideFor(context, principal),
      address,
      { ...facts, args },
      {
        ...listener,
        builder: makerFor(listener.builder),
        accepted: (route) => {
          this.route = route;
          for (const work of this.waiting.splice(0)) this.use(work);
        },
        ended: (info, reason) => this.end(info, reason),
      },
    );
  }

  private end(...[info, reason]: Parameters<SessionListener<V>["ended"]>): void {
    if (reason) this.links.complaint ??= noConnection(reason);
    this.close();
    this.listener.ended(info, reason);
  }
}
