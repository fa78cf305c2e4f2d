import { type NativeDefinition, nativeClass, toText, type Value } from "../../runtime";
import { SettingsObject, storedMembers, storesAs } from "../stored";

const numbers = (names: string) => names.split(/\s+/).map((name) => `${name}:Number`);

const REQUIRED = numbers(`currentBytesPerSecond byteCount maxBytesPerSecond audioBytesPerSecond audioByteCount
  videoBytesPerSecond videoByteCount dataBytesPerSecond dataByteCount playbackBytesPerSecond droppedFrames
  audioBufferByteLength videoBufferByteLength dataBufferByteLength audioBufferLength videoBufferLength dataBufferLength
  SRTT audioLossRate videoLossRate`);
const OPTIONAL = [
  "metaData:Object = null",
  "xmpData:Object = null",
  "uri:String = null",
  "resourceName:String = null",
  "isLive:Boolean = true",
];

const MULTICAST = numbers(`sendDataBytesPerSecond sendControlBytesPerSecond receiveDataBytesPerSecond
  receiveControlBytesPerSecond bytesPushedToPeers fragmentsPushedToPeers bytesRequestedByPeers fragmentsRequestedByPeers
  bytesPushedFromPeers fragmentsPushedFromPeers bytesRequestedFromPeers fragmentsRequestedFromPeers
  sendControlBytesPerSecondToServer receiveDataBytesPerSecondFromServer bytesReceivedFromServer
  fragmentsReceivedFromServer receiveDataBytesPerSecondFromIPMulticast bytesReceivedFromIPMulticast
  fragmentsReceivedFromIPMulticast`);

/** A final class whose constructor takes all of its read-only properties. */
function statisticsClass(header: string, parameters: readonly string[]): NativeDefinition {
  const properties = parameters.map((parameter) => parameter.split(" ")[0]);
  const names = properties.map((property) => property.split(":")[0]);
  const initial = (property: string): Value =>
    property.endsWith(":Number") ? 0 : property.endsWith(":Boolean") ? false : null;
  return nativeClass(header, SettingsObject, (vm) => ({
    final: true,
    members: {
      [`new(${parameters.join(", ")})`]: storesAs(...names),
      ...storedMembers(Object.fromEntries(properties.map((property) => [`get ${property}`, initial(property)]))),
      "toString():String"() {
        return names.map((name) => `${name}=${toText(vm.get(this, name))}`).join(" ");
      },
    },
  }));
}

export const streamInfoClasses = [
  statisticsClass("[API 10] flash.net.NetStreamInfo", [...REQUIRED, ...OPTIONAL]),
  statisticsClass("[API 10] flash.net.NetStreamMulticastInfo", MULTICAST),
];
