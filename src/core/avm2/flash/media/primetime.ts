import { stub } from "../../../stubs";
import { plainClass, type Value } from "../../runtime";
import { named, numbered } from "../constants";
import { recordClass, settableClass } from "../record-class";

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

const CAPTION_SETTINGS =
  "backgroundColor backgroundOpacity edgeColor fillColor fillOpacity font fontColor fontEdge fontOpacity size";
const CAPTION_COLORS = "blue cyan green magenta red yellow".replace(/\w+/g, "$& bright_$& dark_$&");
const CAPTION_CONSTANTS = {
  ...named(`default none monospaced_without_serifs proportional_with_serifs proportional_without_serifs casual cursive
    small_capitals depressed raised uniform small medium large black gray white bright_white ${CAPTION_COLORS}`),
  MONOSPACE_WITH_SERIFS: "monospaced_with_serifs",
  LEFT_DROP_SHADOW: "drop_shadow_left",
  RIGHT_DROP_SHADOW: "drop_shadow_right",
};

const header = (name: string) => `[API 20] flash.media.AV${name}`;

const records = [
  recordClass(header("Result"), "result:int", 1, { statics: RESULT_CODES }),
  recordClass(header("InsertionResult"), "result:int periodIndex:int insertedBeforeReadHead:Boolean", 3, {
    extends: "AVResult",
  }),
  recordClass(header("PlayState"), "state:int", 1, { statics: numbered("int", PLAY_STATES) }),
  recordClass(header("ABRProfileInfo"), "bitsPerSecond:int width:int height:int", 3),
  recordClass(header("CuePoint"), "dictionary:Dictionary localTime:Number", 2),
  recordClass(header("TagData"), "data:String localTime:Number", 2),
  recordClass(
    header("PeriodInfo"),
    `localStartTime:Number virtualStartTime:Number duration:Number firstCuePointIndex:int lastCuePointIndex:int
    firstSubscribedTagIndex:int lastSubscribedTagIndex:int userData:int supportsTrickPlay:Boolean targetDuration:Number`,
    10,
  ),
  recordClass(
    header("Timeline"),
    `type:String virtualStartTime:Number virtualDuration:Number firstPeriodIndex:int lastPeriodIndex:int
    firstSubscribedTagIndex:int lastSubscribedTagIndex:int complete:Boolean`,
    8,
  ),
  recordClass(
    header("TrackInfo"),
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
    header("ABRParameters"),
    "policy:String startBitsPerSecond:int minBitsPerSecond:int maxBitsPerSecond:int",
    4,
    {
      constants: named("aggressive conservative moderate"),
    },
  ),
  settableClass(
    header("CaptionStyle"),
    `${CAPTION_SETTINGS.replace(/\w+/g, '$&:String=""')} bottomInset:String="0"`,
    0,
    {
      constants: CAPTION_CONSTANTS,
    },
  ),
  settableClass(
    header("NetworkingParams"),
    `forceNativeNetworking:Boolean=false readSetCookieHeader:Boolean=true useCookieHeaderForAllRequests:Boolean=false
    networkDownVerificationUrl:String="" appendRandomQueryParameter:String=""`,
    4,
  ),
];

export const primetimeClasses = [
  ...records,
  plainClass(header("Source"), () => ({
    extends: "EventDispatcher",
    members: { "new()"() {}, "dispose():void"() {} },
  })),
  plainClass(header("SegmentedSource"), (vm) => ({
    extends: "AVSource",
    constants: {
      ...named("audio data video DASH HLS"),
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
  plainClass(header("Stream"), () => ({
    extends: "EventDispatcher",
    // The misspelling is Flash Player's.
    constants: { ...named("hardware undefined"), SOFTWARE: "sofware" },
    members: { "new(source:AVSource)"() {}, "dispose():void"() {} },
  })),
  // A page can't set the Cookie header.
  plainClass(header("URLLoader"), (vm) => ({
    extends: "URLLoader",
    members: {
      "new(request:URLRequest = null)"(request: Value) {
        vm.classOf("URLLoader").initialize(this, [request]);
      },
      "set cookieHeader:String"() {},
    },
  })),
  plainClass(header("URLStream"), () => ({ extends: "URLStream", members: { "set cookieHeader:String"() {} } })),
];
