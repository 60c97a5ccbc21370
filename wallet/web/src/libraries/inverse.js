export { invertCt } from "@noble/curves/abstract/modular.js";
