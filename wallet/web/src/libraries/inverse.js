export { invert, invertCt } from "@noble/curves/abstract/modular.js";
