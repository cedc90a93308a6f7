/** YUV with 8 bits a sample: the first plane is the gray picture. */
export function hasGrayPlane(format: string | null): boolean {
  return /^(I4(20|22|44)A?|NV12)$/.test(format ?? '');
}

/** Four bytes a pixel, with red or blue first. */
export function isPackedColor(format: string | null): boolean {
  return /^(RGB|BGR)[AX]$/.test(format ?? '');
}
