/** Stands for each problem's native-methods.ts in the browser's build. */
export const NATIVE_METHODS = {};
