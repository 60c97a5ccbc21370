import { encodeQR } from "../libraries/qr-encoder.js";
import { svg } from "./dom.js";

/** The margin that readers need, in modules. */
const QUIET_ZONE = 4;

/**
 * Draws a QR code, black on white in either colour scheme.
 *
 * @param {string} text
 * @param {string} label
 */
export function qrCode(text, label) {
  const rows = encodeQR(text, "raw", { ecc: "medium", border: QUIET_ZONE });
  const modules = rows.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return svg(
    "svg",
    {
      class: "qr-code",
      role: "img",
      "aria-label": label,
      viewBox: `0 0 ${rows.length} ${rows.length}`,
      "shape-rendering": "crispEdges",
    },
    svg("rect", { width: "100%", height: "100%", fill: "#fff" }),
    svg("path", { d: modules.join(""), fill: "#000" }),
  );
}
