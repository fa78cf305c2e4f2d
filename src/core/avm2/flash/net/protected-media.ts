import { constantsClass, plainClass, toText } from "../../runtime";
import { PlayerError } from "../player-error";
import { recordClass } from "../simple-members";

// Adobe's DRM, and certificates. Video players name these classes, then ask whether they are supported.

const NAME_PARTS = {
  CN: "commonName",
  OU: "organizationalUnitName",
  O: "organizationName",
  L: "localityName",
  S: "stateOrProvinceName",
  C: "countryName",
};

export const protectedMediaClasses = [
  plainClass("[API 10] flash.net.drm.DRMManager", (vm) => ({
    extends: "EventDispatcher",
    abstract: true,
    statics: {
      "get isSupported:Boolean": () => false,
      "getDRMManager():DRMManager"() {
        throw vm.error("IllegalOperationError", PlayerError.FeatureUnavailable);
      },
    },
  })),
  recordClass(
    "[API 10] flash.net.drm.DRMContentData",
    "authenticationMethod:String domain:String licenseID:String serverURL:String",
  ),
  recordClass(
    "[API 10] flash.net.drm.DRMVoucher",
    `voucherStartDate:Date voucherEndDate:Date policies:Object playbackTimeWindow:DRMPlaybackTimeWindow licenseID:String
    offlineLeaseStartDate:Date offlineLeaseEndDate:Date policyID:String serverURL:String`,
    0,
    { abstract: true },
  ),
  recordClass("[API 10] flash.net.drm.DRMPlaybackTimeWindow", "period:uint startDate:Date endDate:Date", 0, {
    abstract: true,
  }),
  recordClass(
    "[API 20] flash.net.drm.DRMDeviceGroup",
    "authenticationMethod:String domain:String name:String serverURL:String",
  ),
  recordClass(
    "[API 10] flash.net.drm.VoucherAccessInfo",
    "authenticationMethod:String deviceGroup:DRMDeviceGroup displayName:String domain:String policyID:String",
    0,
    { final: true },
  ),
  constantsClass("[API 20] flash.net.drm.AddToDeviceGroupSetting", {
    ALLOW_SERVER: "allowServer",
    FORCE_REFRESH: "forceRefresh",
    LOCAL_ONLY: "localOnly",
  }),
  constantsClass("[API 10] flash.net.drm.AuthenticationMethod", {
    ANONYMOUS: "anonymous",
    USERNAME_AND_PASSWORD: "usernameAndPassword",
  }),
  constantsClass("[API 10] flash.net.drm.LoadVoucherSetting", {
    ALLOW_SERVER: "allowServer",
    FORCE_REFRESH: "forceRefresh",
    LOCAL_ONLY: "localOnly",
  }),
  recordClass(
    "[API 13] flash.security.X500DistinguishedName",
    Object.values(NAME_PARTS)
      .map((name) => `${name}:String`)
      .join(" "),
    0,
    {
      members: {
        "toString():String"() {
          const parts = Object.entries(NAME_PARTS).filter(([, name]) => this[name] !== null);
          return parts.map(([key, name]) => `/${key}=${toText(this[name])}`).join("");
        },
      },
    },
  ),
  recordClass(
    "[API 13] flash.security.X509Certificate",
    `encoded:ByteArray issuer:X500DistinguishedName issuerUniqueID:String serialNumber:String
    signatureAlgorithmOID:String signatureAlgorithmParams:ByteArray subject:X500DistinguishedName
    subjectPublicKey:String subjectPublicKeyAlgorithmOID:String subjectUniqueID:String validNotAfter:Date
    validNotBefore:Date version:uint`,
  ),
];
