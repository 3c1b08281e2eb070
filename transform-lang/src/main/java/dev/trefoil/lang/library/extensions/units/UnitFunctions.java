package dev.trefoil.lang.library.extensions.units;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Loss;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Conversion between units. The library of units is loaded by the first call. */
public final class UnitFunctions {
  private static final ArgumentCompiler<String, String, Void, UnitConversion> CONVERSION =
      (settings, from, to, unused) ->
          UnitConversion.between(requireNonNull(from), requireNonNull(to));

  private UnitFunctions() {}

  @CtlFunction(
      """
      Converts a quantity from one unit to another of the same kind. A null quantity gives null. An \
      unknown unit fails, and so do units of different kinds.

      | Kind | Units |
      |---|---|
      | Length | `m` `in` `ft` `yd` `mi` `nmi` `au` `ly` |
      | Area | `ha` `acre` |
      | Volume | `l` `L` `cc`; US `gal` `qt` `pt` `cup` `floz` `tbsp` `tsp` `bbl`; imperial `gal_imp` `pt_imp` `floz_imp` |
      | Mass | `g` `t` `lb` `oz` `ozt` `st` `ct` `ton_us` `ton_imp` |
      | Time | `s` `min` `h` `d` `wk`; `yr` of 365.25 days |
      | Temperature | `K` `°C` `°F` `°R`, or `degC` `degF` `degR` |
      | Speed, fuel economy | `kph` `mph` `kn` `mpg` |
      | Force, pressure | `N` `lbf` `kgf` `Pa` `bar` `atm` `psi` `mmHg` `inHg` `Torr` |
      | Energy, power | `J` `Wh` `cal` `eV` `BTU` `W` `hp` |
      | Electricity | `A` `V` `Ω` `C` `Ah` `F` `S` `H` `T` `Wb` |
      | Information | `B` `bit` `b` `bps` |
      | Others | `Hz` `rpm` `mol` `cd` `°` `deg` `rad` `arcmin` `arcsec` `rev` `%` `ppm` |

      Metric units take the SI prefixes, with `u` for `µ`. A `kB` or `KB` is 1000 bytes, and a `KiB` \
      1024. Symbols are case-sensitive; names such as `miles` and `Kilometre` are not.

      Units combine as in `km/h`, `m^2`, `m²`, `N*m`, `W/(m*K)` and `l/100km`. There, a degree \
      stands for a difference of temperatures.""")
  @Example(code = "convertUnit(90, \"km/h\", \"m/s\")", gives = "25.0")
  @Example(code = "convertUnit(98.6, \"°F\", \"°C\")", gives = "37.0")
  @Example(code = "convertUnit(3, \"l\", \"lb\")", fails = "measures volume")
  public static @Nullable Double convertUnit(
      CallSite site, @Nullable Double quantity, String from, String to) {
    UnitConversion conversion = site.prepared(CONVERSION, from, to, null);
    if (quantity == null || !Double.isFinite(quantity)) {
      return quantity;
    }
    double result = conversion.apply(BigDecimal.valueOf(quantity)).doubleValue();
    if (Double.isInfinite(result)) {
      site.lost(Loss.infinite(() -> quantity + " " + from + " in " + to, result));
    }
    return result;
  }

  @CtlFunction("A decimal stays a decimal, and is exact as far as 32 significant digits can be.")
  @Example(code = "convertUnit(2D, \"lb\", \"kg\")", gives = "0.90718474")
  public static @Nullable BigDecimal convertUnit(
      CallSite site, @Nullable BigDecimal quantity, String from, String to) {
    UnitConversion conversion = site.prepared(CONVERSION, from, to, null);
    return quantity == null ? null : conversion.apply(quantity);
  }
}
