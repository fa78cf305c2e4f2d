import type { SharedCopy, SharedData } from "../rtmp/shared-copy";
import type { NetConnection } from "./net-connection";
import type { ServerLink } from "./server-link";
import { FORBIDDEN_IN_NAME } from "./shared-object";

const MAX_REMOTE_OBJECTS = 4096;

/** The remote shared objects of one VM's scripts. A movie gets the same object for the same server and name. */
export class RemoteObjects<Script> {
  private readonly open = new Map<string, Script>();

  /** Null when Flash Player refuses the name, or the movie has too many. */
  get(host: string, name: string, uri: string, isPersistent: boolean, create: () => Script): Script | null {
    const key = JSON.stringify([host, name, uri, isPersistent]);
    const mayCreate = name !== "" && !FORBIDDEN_IN_NAME.test(name) && this.open.size < MAX_REMOTE_OBJECTS;
    if (mayCreate && !this.open.has(key)) this.open.set(key, create());
    return this.open.get(key) ?? null;
  }
}

/** A shared object that lives on a media server. */
export class RemoteObject<V> {
  /** Milliseconds between updates to the server. */
  private interval = 0;
  private binding: { readonly link: ServerLink<V>; copy?: SharedCopy<V> } | null = null;

  constructor(
    private readonly name: string,
    private readonly isPersistent: boolean,
    private readonly data: Omit<SharedData<V>, "interval">,
  ) {}

  /** The connection that it uses. */
  get link(): ServerLink<V> | null {
    return this.binding?.link ?? null;
  }

  /** False if the connection is not to a media server. */
  connect({ server }: NetConnection<V>): boolean {
    if (!server) return false;
    this.close();
    const binding: typeof this.binding = { link: server };
    this.binding = binding;
    server.use((session) => {
      if (this.binding !== binding) return;
      binding.copy = session.share(this.name, this.isPersistent, { ...this.data, interval: () => this.interval });
    });
    return true;
  }

  /** Any rate sends what has changed at once. 0 then sends no more, and a negative one sends with every frame. */
  setRate(perSecond: number): void {
    this.interval = perSecond >= 0 ? 1000 / perSecond : 0;
    this.use((copy) => copy.update());
  }

  /** `call` is the method's name and its arguments, from `encodeValues`. */
  send(call: Uint8Array): void {
    this.use((copy) => copy.send(call));
  }

  markDirty(name: string): void {
    this.use((copy) => copy.markDirty(name));
  }

  close(): void {
    this.use((copy) => copy.close());
    this.binding = null;
  }

  private use(work: (copy: SharedCopy<V>) => void): void {
    const { binding } = this;
    binding?.link.use(() => binding.copy && work(binding.copy));
  }
}
