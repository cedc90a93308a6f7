import type { Frame } from '../decoder/types.ts';
import { hasGrayPlane } from './pixel-formats.ts';

/** Copies the visible part of `VideoFrame`s out as gray, through one buffer. */
export class GrayPlane {
  #buffer = new Uint8Array();

  /** The result is valid until the next call. */
  async copy(frame: VideoFrame): Promise<Frame> {
    const { width, height } = frame.visibleRect as DOMRectReadOnly;
    const size = frame.allocationSize();
    if (this.#buffer.length !== size) this.#buffer = new Uint8Array(size);
    const bytes = this.#buffer;
    const plane = (await frame.copyTo(bytes))[0] as PlaneLayout;

    if (!hasGrayPlane(frame.format)) {
      packColor(bytes, plane, width, height, frame.format?.startsWith('B') ? 2 : 0);
    } else if (plane.offset !== 0 || plane.stride !== width) {
      packRows(bytes, plane, width, height);
    }
    return { data: bytes.subarray(0, width * height), width, height };
  }
}

// Both pack in place: a pixel is never written ahead of where it is read.

function packRows(bytes: Uint8Array, plane: PlaneLayout, width: number, height: number): void {
  for (let y = 0; y < height; y++) {
    const row = plane.offset + y * plane.stride;
    bytes.copyWithin(y * width, row, row + width);
  }
}

/** BT.601 luma in 8-bit fixed point. `red` is that channel's place in the pixel: 0 or 2. */
function packColor(bytes: Uint8Array, plane: PlaneLayout, width: number, height: number, red: number): void {
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = plane.offset + y * plane.stride; x < width; x++, from += 4) {
      const r = bytes[from + red] as number;
      const g = bytes[from + 1] as number;
      const b = bytes[from + 2 - red] as number;
      bytes[to++] = (77 * r + 150 * g + 29 * b + 128) >> 8;
    }
  }
}
