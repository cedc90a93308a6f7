import type { Point } from '../decoder/types.ts';

export function centreOf(corners: Point[]): Point {
  const mean = (axis: keyof Point): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / 4;
  return { x: mean('x'), y: mean('y') };
}

/** From a point to a convex outline, whichever way round its corners go. 0 inside. */
export function distanceTo(corners: Point[], point: Point): number {
  let turns = 0;
  const distances = corners.map((from, index) => {
    const to = corners.at(index - 1) as Point;
    const [dx, dy, x, y] = [to.x - from.x, to.y - from.y, point.x - from.x, point.y - from.y];
    turns += Math.sign(dx * y - dy * x);
    const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
    return Math.hypot(x - share * dx, y - share * dy);
  });
  return Math.abs(turns) === corners.length ? 0 : Math.min(...distances);
}

/** From the video's pixels to those of a box that it covers, as `object-fit: cover` lays it out. */
export function projection(
  { videoWidth, videoHeight }: HTMLVideoElement,
  [width, height]: [number, number],
  mirrored: boolean,
): (point: Point) => Point {
  const scale = Math.max(width / videoWidth, height / videoHeight);
  return ({ x, y }) => ({
    x: width / 2 + (x - videoWidth / 2) * (mirrored ? -scale : scale),
    y: height / 2 + (y - videoHeight / 2) * scale,
  });
}
