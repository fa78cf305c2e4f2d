import { ContainerNode } from "./container-node";

/** AS3's Loader: a plain container, whose one child is what it loaded. */
export class LoaderNode extends ContainerNode {}
