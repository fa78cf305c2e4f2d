// Runs before the ordinary stub, which then finds nothing to add.
import { listPlugin } from "../../embeds/plugin-stub";
import { OFF_EVENT } from "../../extension/protocol";

addEventListener(OFF_EVENT, listPlugin());
