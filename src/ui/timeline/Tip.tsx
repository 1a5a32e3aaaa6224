import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Point } from './input/probe';

const OFFSET = 14;
/** The widest that the style sheet lets a tip be, and the tallest that one gets. */
const ROOM = { x: 400, y: 240 };

/** Beside a point of an element, on whichever side has room. Panes clip their content, so it lies outside them. */
export function Tip({
  element,
  point,
  children,
}: {
  element: Element;
  point: Point;
  children: ReactNode;
}): ReactNode {
  const box = element.getBoundingClientRect();
  const [x, y] = [box.left + point.x, box.top + point.y];
  const style = {
    ...(x + ROOM.x < innerWidth || x < ROOM.x ? { left: x + OFFSET } : { right: innerWidth - x + OFFSET }),
    ...(y + ROOM.y < innerHeight || y < ROOM.y ? { top: y + OFFSET } : { bottom: innerHeight - y + OFFSET }),
  };
  return createPortal(
    <div className="tooltip timeline-tip" role="tooltip" style={style}>
      {children}
    </div>,
    document.body,
  );
}
