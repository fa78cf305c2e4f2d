export enum MediaError {
  InvalidParameter = 2004,
  OutOfBounds = 2006,
  StreamNotOpen = 2029,
  IncorrectSequence = 2037,
  InvalidSound = 2068,
  /** Its message speaks of AMF, but Flash Player uses it for a byte array that is too short (avm2/sound_load_multiple). */
  NotEnoughData = 2084,
  NotConnected = 2126,
}
