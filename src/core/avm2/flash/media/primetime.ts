import { stub } from "../../../stubs";
import { plainClass, type Value } from "../../runtime";
import { numbered, recordClass, settableClass } from "../simple-members";

// The classes of Adobe Primetime's streaming. Its records work; a source answers that it is not implemented.

const reportLoad = stub("flash.media.AVSegmentedSource.load");

const RESULTS = `END_OF_PERIOD SUCCESS ASYNC_OPERATION_IN_PROGRESS EOF DECODER_FAILED DEVICE_OPEN_ERROR FILE_NOT_FOUND
  GENERIC_ERROR IRRECOVERABLE_ERROR LOST_CONNECTION_RECOVERABLE NO_FIXED_SIZE NOT_IMPLEMENTED OUT_OF_MEMORY
  PARSE_ERROR SIZE_UNKNOWN UNDERFLOW UNSUPPORTED_CONFIGURATION UNSUPPORTED_OPERATION WAITING_FOR_INIT
  INVALID_PARAMETER INVALID_OPERATION ONLY_ALLOWED_IN_PAUSED_STATE INVALID_WITH_AUDIO_ONLY_FILE
  PREVIOUS_STEP_SEEK_IN_PROGRESS RESOURCE_NOT_SPECIFIED RANGE_ERROR INVALID_SEEK_TIME FILE_STRUCTURE_INVALID
  COMPONENT_CREATION_FAILURE DRM_INIT_ERROR CONTAINER_NOT_SUPPORTED SEEK_FAILED CODEC_NOT_SUPPORTED
  NETWORK_UNAVAILABLE NETWORK_ERROR OVERFLOW VIDEO_PROFILE_NOT_SUPPORTED PERIOD_NOT_LOADED
  INVALID_REPLACE_DURATION CALLED_FROM_WRONG_THREAD FRAGMENT_READ_ERROR OPERATION_ABORTED
  UNSUPPORTED_HLS_VERSION CANNOT_FAIL_OVER HTTP_TIME_OUT NETWORK_DOWN NO_USEABLE_BITRATE_PROFILE
  BAD_MANIFEST_SIGNATURE CANNOT_LOAD_PLAY_LIST REPLACEMENT_FAILED SWITCH_TO_ASYMMETRIC_PROFILE
  LIVE_WINDOW_MOVED_BACKWARD CURRENT_PERIOD_EXPIRED CONTENT_LENGTH_MISMATCH PERIOD_HOLD LIVE_HOLD
  BAD_MEDIA_INTERLEAVING DRM_NOT_AVAILABLE PLAYBACK_NOT_ENABLED BAD_MEDIASAMPLE_FOUND RANGE_SPANS_READHEAD
  POSTROLL_WITH_LIVE_NOT_ALLOWED INTERNAL_ERROR SPS_PPS_FOUND_OUTSIDE_AVCC PARTIAL_REPLACEMENT
  RENDITION_M3U8_ERROR NULL_OPERATION SEGMENT_SKIPPED_ON_FAILURE INCOMPATIBLE_RENDER_MODE PROTOCOL_NOT_SUPPORTED
  INCOMPATIBLE_VERSION MANIFEST_FILE_UNEXPECTEDLY_CHANGED CANNOT_SPLIT_TIMELINE CANNOT_ERASE_TIMELINE
  DID_NOT_GET_NEXT_FRAGMENT NO_TIMELINE LISTENER_NOT_FOUND AUDIO_START_ERROR NO_AUDIO_SINK FILE_OPEN_ERROR
  FILE_WRITE_ERROR FILE_READ_ERROR ID3_PARSE_ERROR SECURITY_ERROR TIMELINE_TOO_SHORT AUDIO_ONLY_STREAM_START
  AUDIO_ONLY_STREAM_END CANNOT_HANDLE_MAIN_MANIFEST_UPDATE KEY_NOT_FOUND INVALID_KEY KEY_SERVER_NOT_FOUND
  MAIN_MANIFEST_UPDATE_TO_BE_HANDLED UNREPORTED_TIME_DISCONTINUITY_FOUND`;
const CRYPTO_RESULTS = `CRYPTO_ALGORITHM_NOT_SUPPORTED CRYPTO_ERROR_CORRUPTED_DATA CRYPTO_ERROR_BUFFER_TOO_SMALL
  CRYPTO_ERROR_BAD_CERTIFICATE CRYPTO_ERROR_DIGEST_UPDATE CRYPTO_ERROR_DIGEST_FINISH CRYPTO_ERROR_BAD_PARAMETER
  CRYPTO_ERROR_UNKNOWN`;
const RESULT_CODES = { ...numbered("int", RESULTS, -1), ...numbered("int", CRYPTO_RESULTS, 300) };
const PLAY_STATES = "UNINITIALIZED READY BUFFERING PLAYING PAUSED EOF SUSPENDED TRICK_PLAY UNRECOVERABLE_ERROR";

const CAPTION_CONSTANTS = {
  DEFAULT: "default",
  NONE: "none",
  MONOSPACED_WITHOUT_SERIFS: "monospaced_without_serifs",
  PROPORTIONAL_WITH_SERIFS: "proportional_with_serifs",
  PROPORTIONAL_WITHOUT_SERIFS: "proportional_without_serifs",
  CASUAL: "casual",
  CURSIVE: "cursive",
  SMALL_CAPITALS: "small_capitals",
  DEPRESSED: "depressed",
  RAISED: "raised",
  UNIFORM: "uniform",
  SMALL: "small",
  MEDIUM: "medium",
  LARGE: "large",
  BLACK: "black",
  GRAY: "gray",
  WHITE: "white",
  BRIGHT_WHITE: "bright_white",
  BLUE: "blue",
  BRIGHT_BLUE: "bright_blue",
  DARK_BLUE: "dark_blue",
  CYAN: "cyan",
  BRIGHT_CYAN: "bright_cyan",
  DARK_CYAN: "dark_cyan",
  GREEN: "green",
  BRIGHT_GREEN: "bright_green",
  DARK_GREEN: "dark_green",
  MAGENTA: "magenta",
  BRIGHT_MAGENTA: "bright_magenta",
  DARK_MAGENTA: "dark_magenta",
  RED: "red",
  BRIGHT_RED: "bright_red",
  DARK_RED: "dark_red",
  YELLOW: "yellow",
  BRIGHT_YELLOW: "bright_yellow",
  DARK_YELLOW: "dark_yellow",
  MONOSPACE_WITH_SERIFS: "monospaced_with_serifs",
  LEFT_DROP_SHADOW: "drop_shadow_left",
  RIGHT_DROP_SHADOW: "drop_shadow_right",
};

const records = [
  recordClass("[API 20] flash.media.AVResult", "result:int", 1, { statics: RESULT_CODES }),
  recordClass(
    "[API 20] flash.media.AVInsertionResult",
    "result:int periodIndex:int insertedBeforeReadHead:Boolean",
    3,
    {
      extends: "AVResult",
    },
  ),
  recordClass("[API 20] flash.media.AVPlayState", "state:int", 1, { statics: numbered("int", PLAY_STATES) }),
  recordClass("[API 20] flash.media.AVABRProfileInfo", "bitsPerSecond:int width:int height:int", 3),
  recordClass("[API 20] flash.media.AVCuePoint", "dictionary:Dictionary localTime:Number", 2),
  recordClass("[API 20] flash.media.AVTagData", "data:String localTime:Number", 2),
  recordClass(
    "[API 20] flash.media.AVPeriodInfo",
    `localStartTime:Number virtualStartTime:Number duration:Number firstCuePointIndex:int lastCuePointIndex:int
    firstSubscribedTagIndex:int lastSubscribedTagIndex:int userData:int supportsTrickPlay:Boolean targetDuration:Number`,
    10,
  ),
  recordClass(
    "[API 20] flash.media.AVTimeline",
    `type:String virtualStartTime:Number virtualDuration:Number firstPeriodIndex:int lastPeriodIndex:int
    firstSubscribedTagIndex:int lastSubscribedTagIndex:int complete:Boolean`,
    8,
  ),
  recordClass(
    "[API 20] flash.media.AVTrackInfo",
    `description:String language:String defaultTrack:Boolean autoSelect:Boolean forced:Boolean activity:Boolean
    dataTrackInfoServiceType:String pid:int`,
    8,
    {
      constants: {
        DTI_608_CAPTIONS: "DTI608Captions",
        DTI_708_CAPTIONS: "DTI708Captions",
        DTI_WEBVTT_CAPTIONS: "DTIWebVTTCaptions",
      },
    },
  ),
  settableClass(
    "[API 20] flash.media.AVABRParameters",
    "policy:String startBitsPerSecond:int minBitsPerSecond:int maxBitsPerSecond:int",
    4,
    {
      constants: { AGGRESSIVE: "aggressive", CONSERVATIVE: "conservative", MODERATE: "moderate" },
    },
  ),
  settableClass(
    "[API 20] flash.media.AVCaptionStyle",
    `backgroundColor:String="" backgroundOpacity:String="" edgeColor:String="" fillColor:String=""
    fillOpacity:String="" font:String="" fontColor:String="" fontEdge:String="" fontOpacity:String=""
    size:String="" bottomInset:String="0"`,
    0,
    {
      constants: CAPTION_CONSTANTS,
    },
  ),
  settableClass(
    "[API 20] flash.media.AVNetworkingParams",
    `forceNativeNetworking:Boolean=false readSetCookieHeader:Boolean=true useCookieHeaderForAllRequests:Boolean=false
    networkDownVerificationUrl:String="" appendRandomQueryParameter:String=""`,
    4,
  ),
];

export const primetimeClasses = [
  ...records,
  plainClass("[API 20] flash.media.AVSource", () => ({
    extends: "EventDispatcher",
    members: { "new()"() {}, "dispose():void"() {} },
  })),
  plainClass("[API 20] flash.media.AVSegmentedSource", (vm) => ({
    extends: "AVSource",
    constants: {
      AUDIO: "audio",
      DATA: "data",
      VIDEO: "video",
      DASH: "DASH",
      HLS: "HLS",
      AUDIO_DESCRIPTION: "audiodescription",
      AUDIO_LANGUAGE: "audiolanguage",
      AUDIO_PID: "audiopid",
      DATA_DESCRIPTION: "datadescription",
      VIDEO_DESCRIPTION: "videodescription",
    },
    members: {
      "load(url:String, containerType:String = null, userData:int = 0):AVResult"() {
        reportLoad(vm.player);
        return vm.create("AVResult", RESULT_CODES["const NOT_IMPLEMENTED:int"]);
      },
    },
  })),
  plainClass("[API 20] flash.media.AVStream", () => ({
    extends: "EventDispatcher",
    // The misspelling is Flash Player's.
    constants: { HARDWARE: "hardware", UNDEFINED: "undefined", SOFTWARE: "sofware" },
    members: { "new(source:AVSource)"() {}, "dispose():void"() {} },
  })),
  // A page can't set the Cookie header.
  plainClass("[API 20] flash.media.AVURLLoader", (vm) => ({
    extends: "URLLoader",
    members: {
      "new(request:URLRequest = null)"(request: Value) {
        vm.classOf("URLLoader").initialize(this, [request]);
      },
      "set cookieHeader:String"() {},
    },
  })),
  plainClass("[API 20] flash.media.AVURLStream", () => ({
    extends: "URLStream",
    members: { "set cookieHeader:String"() {} },
  })),
];
