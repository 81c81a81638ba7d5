/** Watches a page from inside: what its workers say of each frame, and what really reaches each tube's canvas. */

/** Runs in the page before any script of its own. `readFrame` is the one of the page's version. */
export function installMeter(readFrame) {
  const meter = { answers: [], draws: new Map(), firstPictureMs: 0, longestTaskMs: 0 };
  globalThis.meter = meter;

  /** Keeps the browser's frames in which each canvas was drawn. */
  function watchDrawing({ prototype }, method) {
    const original = prototype[method];
    prototype[method] = function (...operands) {
      if (this.canvas.closest?.('.glass')) {
        if (!meter.draws.has(this.canvas)) meter.draws.set(this.canvas, new Set());
        meter.draws.get(this.canvas).add(document.timeline.currentTime);
      }
      return original.apply(this, operands);
    };
  }
  watchDrawing(CanvasRenderingContext2D, 'drawImage');
  watchDrawing(CanvasRenderingContext2D, 'putImageData');
  watchDrawing(ImageBitmapRenderingContext, 'transferFromImageBitmap');

  // A tube's canvas is put into the page once it has its first picture.
  new MutationObserver((_, observer) => {
    if (!document.querySelector('.glass canvas')) return;
    meter.firstPictureMs = Date.now();
    observer.disconnect();
  }).observe(document, { childList: true, subtree: true });

  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) meter.longestTaskMs = Math.max(meter.longestTaskMs, duration);
  }).observe({ type: 'longtask' });

  globalThis.Worker = class extends Worker {
    constructor(...operands) {
      super(...operands);
      this.addEventListener('message', ({ data }) => {
        const frame = readFrame(data);
        if (frame) meter.answers.push({ ...frame, atMs: performance.now() });
      });
    }
  };
}

/** Runs in the page. Gives what the meter sees in the next `durationMs`. */
export async function record(durationMs) {
  const { meter } = globalThis;
  Object.assign(meter, { answers: meter.answers.slice(-1), draws: new Map(), longestTaskMs: 0 });
  const startMs = performance.now();
  await new Promise((resolve) => setTimeout(resolve, durationMs));
  const draws = [...meter.draws.values()].map(({ size }) => size);
  return { startMs, endMs: performance.now(), answers: meter.answers, draws, longestTaskMs: meter.longestTaskMs };
}

/** Runs in the page. Gives the browser's own frames a second. */
export async function countBrowserFrames(durationMs) {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const startMs = await nextFrame();
  let [frames, elapsedMs] = [0, 0];
  for (; elapsedMs < durationMs; frames++) elapsedMs = (await nextFrame()) - startMs;
  return (1000 * frames) / elapsedMs;
}
