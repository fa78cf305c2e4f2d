import type { Value, Vm } from "../runtime";
import { errorMessage } from "../runtime/messages";

/** The numbers of the errors that the player's classes throw and report. */
export enum PlayerError {
  MutexNotHeld = 1514,
  InvalidTimeout = 1515,
  NotifyWithoutMutex = 1516,
  NotifyAllWithoutMutex = 1517,
  WaitWithoutMutex = 1518,
  InvalidSocket = 2002,
  InvalidPort = 2003,
  InvalidParameter = 2004,
  IndexOutOfBounds = 2006,
  NullParameter = 2007,
  NotAccepted = 2008,
  FeatureUnavailable = 2014,
  ExitUntrusted = 2017,
  ExitNotStandalone = 2018,
  SymbolNotDisplayObject = 2022,
  RootNotSprite = 2023,
  AddedToItself = 2024,
  NotAChild = 2025,
  NegativeParameter = 2027,
  NoStream = 2029,
  Socket = 2031,
  Stream = 2032,
  UrlNotFound = 2035,
  LoadNeverCompleted = 2036,
  WrongSequence = 2037,
  FileIo = 2038,
  InvalidProtocol = 2039,
  OneFileDialog = 2041,
  Unhandled = 2044,
  InvalidSignature = 2046,
  AccessDenied = 2047,
  DataDenied = 2048,
  UploadDenied = 2049,
  ScriptUrlDenied = 2051,
  SettingsInUse = 2054,
  PrintPageRefused = 2057,
  ScriptingDenied = 2060,
  ImeCommand = 2063,
  TimerDelay = 2066,
  NoExternalInterface = 2067,
  NotOnLoader = 2069,
  StageDenied = 2070,
  NotOnStage = 2071,
  TimelineName = 2078,
  AlreadyConnected = 2082,
  NotConnected = 2083,
  MessageTooLarge = 2084,
  InvalidFileName = 2087,
  DispatchRecursion = 2094,
  CallbackFailed = 2095,
  BlockedHeader = 2096,
  InvalidFileFilters = 2097,
  NotSwf = 2098,
  NotLoaded = 2099,
  EmptyBytes = 2100,
  InvalidVariables = 2101,
  SceneNotFound = 2108,
  LabelNotFound = 2109,
  MustBeNull = 2114,
  MustBeFalse = 2115,
  NotOnLoaderInfo = 2118,
  DomainDenied = 2119,
  NeedsAllowDomain = 2121,
  PolicyNotChecked = 2122,
  PolicyRefused = 2123,
  UnknownFileType = 2124,
  MustBeConnected = 2126,
  UploadOfBytes = 2127,
  FlushFailed = 2130,
  CannotCreateSharedObject = 2134,
  InvalidSwf = 2136,
  WindowDenied = 2137,
  SharedObjectNotConnected = 2139,
  RoleNotOverridden = 2143,
  StateNotOverridden = 2144,
  NetworkingForbidden = 2146,
  AddedToDescendant = 2150,
  FullScreenRefused = 2152,
  OneFileOperation = 2174,
  Avm1Moved = 2180,
  InvalidFieldOfView = 2182,
  ZeroScale = 2183,
  InvalidFocalLength = 2186,
  InvalidOrientation = 2187,
  ParametersNotStrings = 2196,
  CodeImportForbidden = 3226,
  NeedsFullScreen = 3707,
  StageAsChild = 3783,
}

/** The `text` of an error event. */
export function errorText(code: PlayerError, ...args: string[]): string {
  return errorMessage(code, args);
}

/** Throws as the parts of Flash Player that are written in ActionScript do, which shows in the stack trace. */
export function throwError(vm: Vm, className: string, code: number, ...args: Value[]): Value {
  return vm.callProperty(vm.classOf("Error"), "throwError", [vm.classOf(className), code, ...args]);
}

/** Members that only throw an IllegalOperationError. Each is a function of its own, so that a stack trace names it. */
export function refusingMembers(vm: Vm, code: PlayerError, signatures: readonly string[]): Record<string, () => Value> {
  const refusing = (signature: string) => ({ [signature]: () => throwError(vm, "IllegalOperationError", code) });
  return Object.assign({}, ...signatures.map(refusing));
}
