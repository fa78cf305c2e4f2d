import { encodeUtf8 } from "../../../formats/codecs/utf8";
import { stub } from "../../../stubs";
import { constantsClass, nativeClass, plainClass, toText } from "../../runtime";
import { PlayerError } from "../player-error";
import { recordClass } from "../simple-members";
import { SettingsObject, storedMembers } from "../stored";

// RTMFP's groups. No connection ever speaks RTMFP, so a movie can describe a group but never join one.

const reportSpecifier = stub("flash.net.GroupSpecifier");
const reportMonitor = stub("flash.net.NetMonitor");

const SWITCHES = `ipMulticastMemberUpdatesEnabled multicastEnabled objectReplicationEnabled peerToPeerDisabled
  postingEnabled routingEnabled serverChannelEnabled`.split(/\s+/);
/** Has the name alone, without the options and passwords. */
function groupspec(this: SettingsObject): string {
  const bytes = encodeUtf8(toText(this.settings.get("name")));
  return `G:${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

export const groupClasses = [
  nativeClass("[API 10] flash.net.GroupSpecifier", SettingsObject, (vm) => {
    const report = () => reportSpecifier(vm.player);
    return {
      members: {
        "new(name:String)"(name: string | null) {
          if (!name) throw vm.argumentError(PlayerError.InvalidParameter);
          this.settings.set("name", name);
        },
        ...storedMembers(Object.fromEntries(SWITCHES.map((name) => [`${name}:Boolean`, false]))),
        "addBootstrapPeer(peerID:String):void": report,
        "addIPMulticastAddress(address:String, port:* = null, source:String = null):void": report,
        "makeUnique():void": report,
        "setPostingPassword(password:String = null, salt:String = null):void": report,
        "setPublishPassword(password:String = null, salt:String = null):void": report,
        "authorizations():String": () => "",
        "groupspecWithAuthorizations():String": groupspec,
        "groupspecWithoutAuthorizations():String": groupspec,
        "toString():String": groupspec,
      },
    };
  }),
  plainClass("[API 10] flash.net.NetGroup", (vm) => ({
    extends: "EventDispatcher",
    members: {
      "new(connection:NetConnection, groupspec:String)"() {
        throw vm.argumentError(PlayerError.MustBeConnected);
      },
    },
  })),
  recordClass(
    "[API 10] flash.net.NetGroupInfo",
    `postingSendDataBytesPerSecond:Number postingSendControlBytesPerSecond:Number postingReceiveDataBytesPerSecond:Number
    postingReceiveControlBytesPerSecond:Number routingSendBytesPerSecond:Number routingReceiveBytesPerSecond:Number
    objectReplicationSendBytesPerSecond:Number objectReplicationReceiveBytesPerSecond:Number`,
    8,
    { final: true },
  ),
  constantsClass("[API 10] flash.net.NetGroupReceiveMode", { EXACT: "exact", NEAREST: "nearest" }),
  constantsClass("[API 10] flash.net.NetGroupReplicationStrategy", {
    LOWEST_FIRST: "lowestFirst",
    RAREST_FIRST: "rarestFirst",
  }),
  constantsClass("[API 10] flash.net.NetGroupSendMode", {
    NEXT_DECREASING: "nextDecreasing",
    NEXT_INCREASING: "nextIncreasing",
  }),
  constantsClass("[API 10] flash.net.NetGroupSendResult", { ERROR: "error", SENT: "sent", NO_ROUTE: "no route" }),
  plainClass("[API 12] flash.net.NetMonitor", (vm) => ({
    extends: "EventDispatcher",
    members: {
      "listStreams():Vector.<NetStream>"() {
        reportMonitor(vm.player);
        return vm.newVector("NetStream");
      },
    },
  })),
];
