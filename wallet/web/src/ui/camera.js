/** Reads QR codes from the camera. */

/** Larger frames cost the script decoder time, and show it nothing more of a code held in view. */
const LONGEST_SIDE = 960;
const PAUSE_MS = 100;

/** @typedef {(video: HTMLVideoElement) => Promise<string | undefined>} Reader */

/**
 * Shows the camera's picture, and yields each code that comes into view. The camera is released
 * when the caller stops asking, or at the signal.
 *
 * @param {HTMLVideoElement} video
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<string>}
 */
export async function* scan(video, signal) {
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { facingMode: "environment", width: { ideal: 1280 } },
  });
  const release = () => stream.getTracks().forEach((track) => track.stop());
  signal.addEventListener("abort", release);
  try {
    signal.throwIfAborted();
    video.srcObject = stream;
    const [read] = await Promise.all([reader(), video.play()]);
    let last;
    while (!signal.aborted) {
      if (!stream.active) {
        throw new DOMException("The camera has stopped", "NotReadableError");
      }
      const code = await read(video);
      if (code !== undefined && code !== last && !signal.aborted) {
        last = code;
        yield code;
      }
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    }
  } finally {
    release();
  }
}

/** @returns {Promise<Reader>} */
async function reader() {
  const Detector = Reflect.get(window, "BarcodeDetector");
  if (!(await Detector?.getSupportedFormats())?.includes("qr_code")) {
    return scriptReader();
  }
  const detector = new Detector({ formats: ["qr_code"] });
  /** @type {Reader | undefined} */
  let fallback;
  return async (video) => {
    try {
      return fallback ? await fallback(video) : (await detector.detect(video))[0]?.rawValue;
    } catch {
      // Android lists the format even where the service behind it is missing.
      fallback = await scriptReader();
      return undefined;
    }
  };
}

/** @returns {Promise<Reader>} */
async function scriptReader() {
  const { decodeQR } = await import("../libraries/qr-decoder.js");
  const canvas = document.createElement("canvas");
  const context = /** @type {CanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
  return async (video) => {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(video.videoWidth, video.videoHeight));
    canvas.width = video.videoWidth * scale;
    canvas.height = video.videoHeight * scale;
    try {
      context.drawImage(video, 0, 0, canvas.width, canvas.height);
      return decodeQR(context.getImageData(0, 0, canvas.width, canvas.height));
    } catch {
      // The decoder's way to say that this frame holds no code.
      return undefined;
    }
  };
}
