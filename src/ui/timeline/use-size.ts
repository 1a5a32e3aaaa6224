import { useCallback, useState } from 'react';

export interface Size {
  width: number;
  height: number;
}

/** The inner size of the element that gets the ref, without its scroll bar. */
export function useSize(): [Size, ref: (element: HTMLElement | null) => () => void] {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const ref = useCallback((element: HTMLElement | null) => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [size, ref];
}
