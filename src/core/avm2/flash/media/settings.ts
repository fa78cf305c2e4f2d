import { nativeClass, plainClass, ScriptObject } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { SettingsObject, storedMembers, storesAs } from "../stored";

export class LoaderContextObject extends ScriptObject {
  bufferTime = 1000;
  checkPolicyFile = false;
}

class Id3Object extends ScriptObject {
  songName: string | null = null;
  artist: string | null = null;
  album: string | null = null;
  year: string | null = null;
  comment: string | null = null;
  genre: string | null = null;
  track: string | null = null;
}

export class PlayOptionsObject extends EventDispatcherObject {
  streamName: string | null = null;
  oldStreamName: string | null = null;
  transition: string | null = null;
  start = -2;
  len = -1;
  offset = -1;
}

function variables<Name extends string>(type: string, ...names: Name[]): Record<string, Name> {
  return Object.fromEntries(names.map((name) => [`var ${name}:${type}`, name]));
}

export const settingsClasses = [
  nativeClass("flash.media.SoundLoaderContext", LoaderContextObject, () => ({
    members: {
      "new(bufferTime:Number = 1000, checkPolicyFile:Boolean = false)"(bufferTime: number, checkPolicyFile: boolean) {
        this.bufferTime = bufferTime;
        this.checkPolicyFile = checkPolicyFile;
      },
      ...variables("Number", "bufferTime"),
      ...variables("Boolean", "checkPolicyFile"),
    },
  })),
  nativeClass("flash.media.ID3Info", Id3Object, () => ({
    final: true,
    dynamic: true,
    members: variables("String", "songName", "artist", "album", "year", "comment", "genre", "track"),
  })),
  nativeClass("[API 10] flash.net.NetStreamPlayOptions", PlayOptionsObject, () => ({
    extends: "EventDispatcher",
    dynamic: true,
    members: {
      ...variables("String", "streamName", "oldStreamName", "transition"),
      ...variables("Number", "start", "len", "offset"),
    },
  })),
  nativeClass("[API 12] flash.media.MicrophoneEnhancedOptions", SettingsObject, () => ({
    final: true,
    members: storedMembers({
      "autoGain:Boolean": false,
      "echoPath:int": 128,
      "isVoiceDetected:int": -1,
      "mode:String": "fullDuplex",
      "nonLinearProcessing:Boolean": true,
    }),
  })),
  nativeClass("[API 13] flash.media.VideoStreamSettings", SettingsObject, () => ({
    members: {
      ...storedMembers({
        "get bandwidth:int": -1,
        "get codec:String": "Sorenson",
        "get fps:Number": -1,
        "get height:int": -1,
        "get keyFrameInterval:int": -1,
        "get quality:int": -1,
        "get width:int": -1,
      }),
      "setKeyFrameInterval(keyFrameInterval:int):void": storesAs("keyFrameInterval"),
      "setMode(width:int, height:int, fps:Number):void": storesAs("width", "height", "fps"),
      "setQuality(bandwidth:int, quality:int):void": storesAs("bandwidth", "quality"),
    },
  })),
  plainClass<SettingsObject>("[API 13] flash.media.H264VideoStreamSettings", () => ({
    extends: "VideoStreamSettings",
    members: {
      ...storedMembers({ "get codec:String": "H264Avc", "get level:String": "2.1", "get profile:String": "baseline" }),
      "setProfileLevel(profile:String, level:String):void": storesAs("profile", "level"),
    },
  })),
];
