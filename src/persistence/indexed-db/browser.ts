/** The browser's engine, for the few things that IndexedDB does differently and that no feature reveals. */
const userAgent = globalThis.navigator?.userAgent ?? '';

export const IS_CHROMIUM = userAgent.includes('Chrome/');

/** True in Safari, and in every browser on iOS. */
export const IS_WEBKIT = userAgent.includes('AppleWebKit/') && !IS_CHROMIUM;
