import { ArrayClass } from "./builtins/array/array";
import { amfDefinitions } from "./builtins/bytes/amf-classes";
import { ByteArrayClass } from "./builtins/bytes/byte-array";
import { dataInterfaces } from "./builtins/bytes/data-stream";
import { DateClass } from "./builtins/date/date";
import { DictionaryClass } from "./builtins/dictionary";
import { XmlClass, XmlListClass } from "./builtins/e4x/classes";
import { topLevel } from "./builtins/globals";
import { JsonClass } from "./builtins/json/json";
import { legacyXmlClasses } from "./builtins/legacy-xml/document";
import { primitiveClasses } from "./builtins/number/classes";
import { MathClass } from "./builtins/number/math";
import { RegExpClass } from "./builtins/regexp/regexp";
import { StringClass } from "./builtins/string/string";
import { utilDefinitions } from "./builtins/utils/functions";
import { ProxyClass } from "./builtins/utils/proxy";
import { vectorClasses } from "./builtins/vector/vector";
import { Avm1MovieClass } from "./flash/display/avm1-movie";
import { displayConstants } from "./flash/display/constants";
import { ContainerClass } from "./flash/display/container";
import { DisplayObjectClass, IBitmapDrawableInterface } from "./flash/display/display-object-class";
import { inputEvents } from "./flash/display/input-events";
import { InteractiveObjectClass } from "./flash/display/interactive-object";
import { AvLoaderClass, LoaderClass } from "./flash/display/loader";
import { LoaderInfoClass } from "./flash/display/loader-info";
import { FrameLabelClass, MovieClipClass, SceneClass } from "./flash/display/movie-clip";
import { SimpleButtonClass } from "./flash/display/simple-button";
import { SpriteClass } from "./flash/display/sprite";
import { StageClass } from "./flash/display/stage";
import { TransformClass } from "./flash/display/transform";
import { playerErrorClasses } from "./flash/errors";
import { drmEvents } from "./flash/events/drm-events";
import { EventClass, EventPhaseClass } from "./flash/events/event";
import { EventDispatcherClass, IEventDispatcherInterface } from "./flash/events/event-dispatcher";
import { mediaEvents } from "./flash/events/media-events";
import { statusEvents } from "./flash/events/status-events";
import { UncaughtErrorEventsClass } from "./flash/events/uncaught-error-events";
import { ColorTransformClass } from "./flash/geom/color-transform";
import { MatrixClass } from "./flash/geom/matrix";
import { Matrix3DClass, Orientation3DClass } from "./flash/geom/matrix3d";
import { PerspectiveProjectionClass } from "./flash/geom/perspective-projection";
import { PointClass } from "./flash/geom/point";
import { RectangleClass } from "./flash/geom/rectangle";
import { Utils3DClass } from "./flash/geom/utils3d";
import { Vector3DClass } from "./flash/geom/vector3d";
import { encoderOptionClasses } from "./flash/graphics/bitmap-bytes";
import { BitmapDataClass } from "./flash/graphics/bitmap-data";
import { BitmapClass, MorphShapeClass, ShapeClass } from "./flash/graphics/display-objects";
import { filterClasses } from "./flash/graphics/filters";
import { GraphicsClass } from "./flash/graphics/graphics";
import { graphicsDataClasses, IDrawCommandInterface } from "./flash/graphics/graphics-data";
import { mediaConstants } from "./flash/media/constants";
import { CameraClass, MicrophoneClass } from "./flash/media/devices";
import { NetStreamClass } from "./flash/media/net-stream";
import { primetimeClasses } from "./flash/media/primetime";
import { settingsClasses } from "./flash/media/settings";
import { SoundClass } from "./flash/media/sound";
import { SoundChannelClass, SoundMixerClass } from "./flash/media/sound-channel";
import { SoundTransformClass } from "./flash/media/sound-transform";
import { StageVideoClass } from "./flash/media/stage-video";
import { streamInfoClasses } from "./flash/media/stream-info";
import { VideoClass } from "./flash/media/video";
import { FileFilterClass } from "./flash/net/file-dialogs";
import { fileReferenceClasses } from "./flash/net/file-reference";
import { netFunctions } from "./flash/net/functions";
import { groupClasses } from "./flash/net/groups";
import { LocalConnectionClass } from "./flash/net/local-connection";
import { netConnectionClasses } from "./flash/net/net-connection";
import { protectedMediaClasses } from "./flash/net/protected-media";
import { sharedObjectClasses } from "./flash/net/shared-object";
import { socketClasses } from "./flash/net/sockets";
import { urlLoaderClasses } from "./flash/net/url-loader";
import { urlRequestClasses } from "./flash/net/url-request";
import { UrlStreamClass } from "./flash/net/url-stream";
import { UrlVariablesClass } from "./flash/net/url-variables";
import { ShaderClass } from "./flash/shaders/shader";
import { shaderDataClasses } from "./flash/shaders/shader-data";
import { ShaderFilterClass } from "./flash/shaders/shader-filter";
import { ShaderJobClass } from "./flash/shaders/shader-job";
import { accessibilityClasses } from "./flash/system/accessibility";
import { authoringDefinitions } from "./flash/system/authoring";
import { automationClasses } from "./flash/system/automation";
import { ExternalInterfaceClass } from "./flash/system/external-interface";
import { loaderContextClasses } from "./flash/system/loader-context";
import { profilingDefinitions } from "./flash/system/profiling";
import { systemClasses } from "./flash/system/system";
import { textConstants } from "./flash/text/constants";
import { FontClass } from "./flash/text/font";
import { textRecords } from "./flash/text/records";
import { StaticTextClass, TextSnapshotClass } from "./flash/text/static-text";
import { StyleSheetClass } from "./flash/text/style-sheet";
import { TextFieldClass } from "./flash/text/text-field";
import { TextFormatClass } from "./flash/text/text-format";
import { timerDefinitions } from "./flash/timers";
import { absentDeviceClasses } from "./flash/ui/absent-devices";
import { clipboardClasses } from "./flash/ui/clipboard";
import { contextMenuClasses } from "./flash/ui/context-menu";
import { keyboardClasses } from "./flash/ui/keyboard";
import { mouseClasses } from "./flash/ui/mouse";
import { printingClasses } from "./flash/ui/print-job";
import { workerClasses } from "./flash/workers/classes";
import { ApplicationDomainClass } from "./language/application-domain";
import { errorClasses } from "./language/error";
import { FunctionClass, MethodClosureClass } from "./language/function";
import { as3Namespace, NamespaceClass, QNameClass } from "./language/names";
import { ClassClass, ObjectClass } from "./language/object";
import { VectorClass, vectorAliases } from "./language/vector";
import type { NativeDefinition } from "./runtime";

/** Every class and function that the player defines, but those of `rare-library.ts`. Where two share a short name, it means the earlier. */
export function nativeLibrary(): NativeDefinition[] {
  return [
    // What the VM itself is made of
    ObjectClass,
    ClassClass,
    FunctionClass,
    MethodClosureClass,
    NamespaceClass,
    QNameClass,
    VectorClass,
    vectorAliases,
    ...errorClasses,
    ApplicationDomainClass,
    as3Namespace,

    // The rest of the language, E4X and flash.utils
    topLevel,
    ...primitiveClasses,
    StringClass,
    ArrayClass,
    ...vectorClasses,
    MathClass,
    DateClass,
    RegExpClass,
    JsonClass,
    XmlClass,
    XmlListClass,
    ByteArrayClass,
    DictionaryClass,
    ProxyClass,
    ...dataInterfaces,
    ...amfDefinitions,
    ...utilDefinitions,
    ...legacyXmlClasses,

    // Events
    EventClass,
    EventPhaseClass,
    IEventDispatcherInterface,
    EventDispatcherClass,
    UncaughtErrorEventsClass,
    ...inputEvents,
    ...statusEvents,
    ...mediaEvents,
    ...drmEvents,

    // The display list
    IBitmapDrawableInterface,
    DisplayObjectClass,
    InteractiveObjectClass,
    ContainerClass,
    SpriteClass,
    MovieClipClass,
    FrameLabelClass,
    SceneClass,
    SimpleButtonClass,
    StageClass,
    LoaderClass,
    AvLoaderClass,
    LoaderInfoClass,
    Avm1MovieClass,
    IDrawCommandInterface,
    ...displayConstants,

    // Geometry, errors and timers
    PointClass,
    RectangleClass,
    MatrixClass,
    ColorTransformClass,
    TransformClass,
    Vector3DClass,
    Matrix3DClass,
    PerspectiveProjectionClass,
    Utils3DClass,
    Orientation3DClass,
    ...playerErrorClasses,
    ...timerDefinitions,

    // Networking
    netFunctions,
    UrlVariablesClass,
    UrlStreamClass,
    LocalConnectionClass,
    FileFilterClass,
    ...urlRequestClasses,
    ...urlLoaderClasses,
    ...socketClasses,
    ...sharedObjectClasses,
    ...netConnectionClasses,
    ...fileReferenceClasses,
    ...groupClasses,
    ...protectedMediaClasses,

    // The system
    ExternalInterfaceClass,
    ...systemClasses,
    ...loaderContextClasses,
    ...workerClasses,
    ...accessibilityClasses,
    ...authoringDefinitions,
    ...automationClasses,
    ...profilingDefinitions,

    // Input and menus
    ...contextMenuClasses,
    ...keyboardClasses,
    ...mouseClasses,
    ...clipboardClasses,
    ...printingClasses,
    ...absentDeviceClasses,

    // Drawing, bitmaps and filters
    ShapeClass,
    MorphShapeClass,
    BitmapClass,
    BitmapDataClass,
    GraphicsClass,
    ...graphicsDataClasses,
    ...encoderOptionClasses,
    ...filterClasses,

    // Text
    ...textConstants,
    ...textRecords,
    FontClass,
    StaticTextClass,
    StyleSheetClass,
    TextFieldClass,
    TextFormatClass,
    TextSnapshotClass,

    // Sound, video and devices
    SoundClass,
    SoundChannelClass,
    SoundMixerClass,
    SoundTransformClass,
    VideoClass,
    StageVideoClass,
    NetStreamClass,
    CameraClass,
    MicrophoneClass,
    ...settingsClasses,
    ...streamInfoClasses,
    ...mediaConstants,
    ...primetimeClasses,

    // Pixel Bender
    ShaderClass,
    ...shaderDataClasses,
    ShaderJobClass,
    ShaderFilterClass,
  ];
}
