import { createMemo, createSignal } from 'solid-js';
import type { Size } from '../controls/size.ts';

export interface Point {
  x: number;
  y: number;
}

/** Fits points into a frame. It spreads and moves them but scales nothing, so labels stay legible. */
export interface Camera {
  project(point: Point): Point;
  pan(): Point;
  setPan(pan: Point): void;
  zoomBy(factor: number): void;
  reset(): void;
}

const MARGIN = { x: 56, y: 36 };

export function createCamera(points: () => readonly Point[], frame: () => Size): Camera {
  const [zoom, setZoom] = createSignal(1);
  const [pan, setPan] = createSignal<Point>({ x: 0, y: 0 });
  const fit = (axis: keyof Point, side: keyof Size, largest: number) => {
    const values = points().map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const scale = Math.min(largest, Math.max(1, frame()[side] - 2 * MARGIN[axis]) / (high - low || 1));
    const [spread, centre] = [scale * zoom(), frame()[side] / 2];
    return (value: number) => (value - (low + high) / 2) * spread + centre;
  };
  const across = createMemo(() => fit('x', 'width', 2));
  const down = createMemo(() => fit('y', 'height', 1.3));
  return {
    project: ({ x, y }) => ({ x: across()(x), y: down()(y) }),
    pan,
    setPan,
    zoomBy(factor) {
      setZoom((now) => now * factor);
      setPan(({ x, y }) => ({ x: x * factor, y: y * factor }));
    },
    reset() {
      setZoom(1);
      setPan({ x: 0, y: 0 });
    },
  };
}

/** A line between two nodes that stops short of both, and the place for its label. */
export function edgeShape(from: Point, to: Point, bent: boolean): { path: string; middle: Point } {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length === 0)
    return {
      path: `M${from.x - 6} ${from.y - 7}c-24 -34 36 -34 13 -2`,
      middle: { x: from.x, y: from.y - 40 },
    };
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const bend = bent ? 22 : 0;
  const aside = (share: number) => ({
    x: (from.x + to.x) / 2 - dy * bend * share,
    y: (from.y + to.y) / 2 + dx * bend * share,
  });
  const control = aside(1);
  return {
    path: `M${from.x + dx * 9} ${from.y + dy * 9}Q${control.x} ${control.y} ${to.x - dx * 11} ${to.y - dy * 11}`,
    middle: aside(0.5),
  };
}
