export { parseAddress } from "../rtmp/routes";
export { Session } from "../rtmp/session";
