import { constantsClass, plainClass } from "../../runtime";
import { named } from "../constants";

const H264_LEVELS = "1 1b 1.1 1.2 1.3 2 2.1 2.2 3 3.1 3.2 4 4.1 4.2 5 5.1".split(" ");

export const mediaConstants = [
  constantsClass("[API 10] flash.media.SoundCodec", {
    NELLYMOSER: "NellyMoser",
    SPEEX: "Speex",
    PCMA: "pcma",
    PCMU: "pcmu",
  }),
  constantsClass("[API 13] flash.media.VideoCodec", { H264AVC: "H264Avc", SORENSON: "Sorenson", VP6: "VP6" }),
  constantsClass("[API 13] flash.media.H264Profile", named("baseline main")),
  constantsClass(
    "[API 13] flash.media.H264Level",
    Object.fromEntries(H264_LEVELS.map((level) => [`LEVEL_${level.replace(".", "_").toUpperCase()}`, level])),
  ),
  constantsClass("[API 11] flash.media.VideoStatus", named("accelerated software unavailable")),
  constantsClass("[API 11] flash.media.StageVideoAvailability", named("available unavailable")),
  constantsClass("flash.media.StageVideoAvailabilityReason", {
    ...named("driverTooOld noError unavailable userDisabled"),
    WMODE_INCOMPATIBLE: "wModeIncompatible",
  }),
  constantsClass("[API 12] flash.media.MicrophoneEnhancedMode", named("fullDuplex halfDuplex headset off speakerMute")),
  constantsClass("flash.media.AudioDecoder", {
    DOLBY_DIGITAL: "DolbyDigital",
    DOLBY_DIGITAL_PLUS: "DolbyDigitalPlus",
    DTS: "DTS",
    DTS_EXPRESS: "DTSExpress",
    DTS_HD_HIGH_RESOLUTION_AUDIO: "DTSHDHighResolutionAudio",
    DTS_HD_MASTER_AUDIO: "DTSHDMasterAudio",
  }),
  constantsClass("[API 38] flash.media.AudioOutputChangeReason", named("deviceChange userSelection")),
  constantsClass("[API 10] flash.net.NetStreamAppendBytesAction", named("endSequence resetBegin resetSeek")),
  plainClass("[API 10] flash.net.NetStreamPlayTransitions", () => ({
    constants: named("append appendAndWait reset resume stop swap switch"),
  })),
];
