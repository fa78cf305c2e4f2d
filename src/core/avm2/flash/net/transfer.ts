import type { NetworkFailure } from "../../../host/network";
import { isObject, toText, type Value } from "../../runtime";
import { errorText, PlayerError } from "../player-error";
import type { OwnedObject } from "./owned-object";

export function emitDenied(target: OwnedObject, url: string, code = PlayerError.DataDenied): void {
  target.emitError("securityError", code, errorText(code, target.owner.url, url));
}

/** The events of a download of data that failed. */
export function emitFailure(target: OwnedObject, failure: NetworkFailure, url: string): void {
  target.emitAs("HTTPStatusEvent", "httpStatus", failure.status, failure.redirected ?? false);
  if (failure.kind === "denied") emitDenied(target, url);
  else target.emitError("ioError", PlayerError.Stream, errorText(PlayerError.Stream).replace(/\.$/, ""));
}

/** XML goes with its tags, even where it holds nothing but text. */
export function textToSend(data: Value): string {
  return toText(isObject(data) && data.isXml ? data.toXmlString() : data);
}
