export { bytesToNumberBE, numberToVarBytesBE } from "@noble/curves/utils.js";
