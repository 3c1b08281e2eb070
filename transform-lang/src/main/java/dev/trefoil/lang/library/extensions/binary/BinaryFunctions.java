package dev.trefoil.lang.library.extensions.binary;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Variants;
import java.util.List;

/** Packing values into bytes, and back. */
public final class BinaryFunctions {
  private static final ArgumentCompiler<String, Void, Void, List<PackDirective>> LAYOUT =
      (settings, format, unused, unusedToo) -> PackDirective.parse(requireNonNull(format));

  private BinaryFunctions() {}

  @CtlFunction(
      """
      Lays values out as bytes, one for each letter of the format.

      | Letter | Value |
      |---|---|
      | `b` `s` `i` `l` | A signed whole number of 1, 2, 4 or 8 bytes |
      | `B` `S` `I` | An unsigned one of 1, 2 or 4 bytes |
      | `f` `d` | A number of 4 or 8 bytes |
      | `C` `c` | A string of one character, as a Latin-1 byte or a UTF-16 unit |
      | `z` `u` | A string in UTF-8 or UTF-16, and a zero after it |
      | `Z` `U` | The same in a field of fixed width, filled up with zeros |
      | `x` | None: a zero byte |

      A count after a letter repeats it, and `*` repeats it for all that is left. After `Z` and \
      `U` they give the width instead, in bytes or UTF-16 units. A `-` after a letter puts the low \
      byte first, and a `+`, the default, the high byte. Spaces mean nothing.

      Nothing is cut to fit: a value that is null, out of range, too long, missing or left over \
      fails.""")
  @Example(code = "byte2hex(pack(\"B S- Z4\", [255, 1, \"ab\"]))", gives = "ff010061620000")
  @Example(code = "pack(\"b\", [200])", fails = "from -128 to 127")
  public static byte[] pack(CallSite site, String format, List<Object> values) {
    return new Packer(values).pack(site.prepared(LAYOUT, format, null, null));
  }

  @CtlFunction("Takes a variant that holds a list, such as `unpack` gives.")
  public static byte[] pack(CallSite site, String format, Object values) {
    return pack(site, format, Variants.list(values));
  }

  @CtlFunction(
      "Reads a list of values from bytes, with a format as `pack` has. `I` and `l` give longs, the"
          + " other whole numbers integers, and `x` skips a byte. Text ends at its first zero. Bytes"
          + " after the last letter are ignored; too few bytes, and null, fail.")
  @Example(code = "unpack(\"x S* \", hex2byte(\"ff00010100\"))", gives = "[1, 256]")
  @Example(code = "unpack(\"i\", hex2byte(\"0001\"))", fails = "too few bytes")
  public static Object unpack(CallSite site, String format, byte[] bytes) {
    return new Unpacker(bytes).unpack(site.prepared(LAYOUT, format, null, null));
  }
}
