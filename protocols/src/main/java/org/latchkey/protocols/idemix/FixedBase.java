package org.latchkey.protocols.idemix;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * An element of a public key, with Lim-Lee comb tables for raising it to a power.
 *
 * <p>An exponent is cut into blocks, and each block is laid out as {@link #TEETH} rows of {@link
 * #COLUMNS} bits. A block's table has the power for every possible column, so a column costs one
 * multiplication, and all blocks of all bases share the squarings between columns. A table is built
 * when first needed; the size checks on a proof bound how many there can be.
 */
final class FixedBase {
  /** With ten teeth, two blocks just cover the response for an attribute, and ten that for v. */
  static final int COLUMNS = 33;

  private static final int TEETH = 10;
  private static final int BLOCK_BITS = TEETH * COLUMNS;

  private final BigInteger value;
  private final Modulus modulus;
  private final Map<Integer, BigInteger[]> tables = new ConcurrentHashMap<>();

  FixedBase(BigInteger value, Modulus modulus) {
    this.value = value;
    this.modulus = modulus;
  }

  BigInteger value() {
    return value;
  }

  /** The factors that one column of a non-negative exponent contributes. */
  void forColumn(BigInteger exponent, int column, Consumer<BigInteger> factors) {
    for (int block = 0; block * BLOCK_BITS < exponent.bitLength(); block++) {
      int entry = 0;
      for (int tooth = 0; tooth < TEETH; tooth++) {
        if (exponent.testBit(block * BLOCK_BITS + tooth * COLUMNS + column)) {
          entry |= 1 << tooth;
        }
      }
      if (entry != 0) {
        factors.accept(tables.computeIfAbsent(block, this::buildTable)[entry]);
      }
    }
  }

  private BigInteger[] buildTable(int block) {
    var table = new BigInteger[1 << TEETH];
    table[0] = ONE;
    BigInteger row = value.modPow(ONE.shiftLeft(block * BLOCK_BITS), modulus.value());
    for (int filled = 1; filled < table.length; filled *= 2) {
      for (int entry = 0; entry < filled; entry++) {
        table[filled + entry] = modulus.multiply(table[entry], row);
      }
      row = row.modPow(ONE.shiftLeft(COLUMNS), modulus.value());
    }
    return table;
  }
}
