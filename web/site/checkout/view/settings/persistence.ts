/** Resolves with whether the browser has promised not to clear the till's data when the disk runs low. */
export const askToKeepData = async (): Promise<boolean> =>
  (await navigator.storage?.persist?.().catch(() => false)) ?? false;

export const isDataKept = async (): Promise<boolean> =>
  (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
