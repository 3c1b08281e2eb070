package dev.trefoil.lang.library.math;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Decimals;
import dev.trefoil.lang.runtime.Display;
import java.math.BigDecimal;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Functions that draw from the step's random generator, which is not fit for secrets. */
public final class RandomFunctions {
  private static final String IN_RANGE =
      "From the minimum to the maximum, both included. Fails if either is null, or if the minimum"
          + " is the greater.";

  private RandomFunctions() {}

  @CtlFunction(
      value =
          "Makes the random values that follow in this step the same in every run. A step that"
              + " calls it takes its records in input order. Null fails.",
      effect = Effect.STATE)
  @Example(
      code = "setRandomSeed(7); number first = random(); setRandomSeed(7); random() == first",
      gives = "true")
  public static void setRandomSeed(CallSite site, long seed) {
    generator(site).setSeed(seed);
  }

  @CtlFunction(
      value = "A random number from 0 up to, but not including, 1.",
      effect = Effect.RANDOM)
  @Example(code = "floor(random())", gives = "0.0")
  public static double random(CallSite site) {
    return generator(site).nextDouble();
  }

  @CtlFunction(value = IN_RANGE, effect = Effect.RANDOM)
  public static double random(CallSite site, double minimum, double maximum) {
    if (!Double.isFinite(minimum) || !Double.isFinite(maximum) || minimum > maximum) {
      throw badRange(minimum, maximum);
    }
    // A weighted sum of the bounds cannot overflow, whereas their difference can.
    double share = random(site);
    return Math.max(minimum, Math.min(maximum, minimum * (1 - share) + maximum * share));
  }

  @CtlFunction(value = "True or false, with equal chances.", effect = Effect.RANDOM)
  @Example(code = "setRandomSeed(7); randomBoolean()", gives = "true")
  public static boolean randomBoolean(CallSite site) {
    return generator(site).nextBoolean();
  }

  @CtlFunction(
      value = "A random decimal from 0 up to, but not including, 1.",
      effect = Effect.RANDOM)
  @Example(code = "floor(randomDecimal())", gives = "0")
  public static BigDecimal randomDecimal(CallSite site) {
    return Decimals.of(random(site));
  }

  @CtlFunction(value = IN_RANGE, effect = Effect.RANDOM)
  public static BigDecimal randomDecimal(CallSite site, BigDecimal minimum, BigDecimal maximum) {
    if (minimum.compareTo(maximum) > 0) {
      throw badRange(minimum, maximum);
    }
    BigDecimal offset = Decimals.multiply(Decimals.subtract(maximum, minimum), randomDecimal(site));
    return minimum.max(maximum.min(Decimals.add(minimum, offset)));
  }

  @CtlFunction(
      value = "A random number from the normal distribution with mean 0 and standard deviation 1.",
      effect = Effect.RANDOM)
  @Example(code = "setRandomSeed(7); round(randomGaussian(), 3)", gives = "0.845")
  public static double randomGaussian(CallSite site) {
    return generator(site).nextGaussian();
  }

  @CtlFunction(value = "A random integer, which may be negative.", effect = Effect.RANDOM)
  public static int randomInteger(CallSite site) {
    return generator(site).nextInt();
  }

  @CtlFunction(value = IN_RANGE, effect = Effect.RANDOM)
  @Example(code = "randomInteger(1, 3).in([1, 2, 3])", gives = "true")
  public static int randomInteger(CallSite site, int minimum, int maximum) {
    return (int) randomLong(site, minimum, maximum);
  }

  @CtlFunction(value = "A random long, which may be negative.", effect = Effect.RANDOM)
  public static long randomLong(CallSite site) {
    return generator(site).nextLong();
  }

  @CtlFunction(value = IN_RANGE, effect = Effect.RANDOM)
  @Example(code = "randomLong(9000000000L, 9000000009L) / 10", gives = "900000000")
  public static long randomLong(CallSite site, long minimum, long maximum) {
    if (minimum > maximum) {
      throw badRange(minimum, maximum);
    }
    if (minimum == maximum) {
      return minimum;
    }
    // Draws as many bits as the width has, until they fall within it. The width is unsigned.
    long width = maximum - minimum;
    long offset;
    do {
      offset = randomLong(site) >>> Long.numberOfLeadingZeros(width);
    } while (Long.compareUnsigned(offset, width) > 0);
    return minimum + offset;
  }

  @CtlFunction(
      value =
          "The value, moved up or down at random by at most the noise, and never out of the range"
              + " of its type. A null value gives null. A null or negative noise fails.",
      effect = Effect.RANDOM)
  @Example(code = "abs(addNoise(500, 20) - 500) <= 20", gives = "true")
  public static @Nullable Integer addNoise(CallSite site, @Nullable Integer value, int noise) {
    return value == null
        ? null
        : Integer.valueOf((int) near(site, value, noise, Integer.MIN_VALUE, Integer.MAX_VALUE));
  }

  @CtlFunction(effect = Effect.RANDOM)
  public static @Nullable Long addNoise(CallSite site, @Nullable Long value, long noise) {
    return value == null
        ? null
        : Long.valueOf(near(site, value, noise, Long.MIN_VALUE, Long.MAX_VALUE));
  }

  @CtlFunction(effect = Effect.RANDOM)
  public static @Nullable Double addNoise(CallSite site, @Nullable Double value, double noise) {
    if (value == null || !Double.isFinite(value)) {
      return value;
    }
    if (noise < 0) {
      throw negativeNoise(noise);
    }
    return random(
        site,
        Math.max(value - noise, -Double.MAX_VALUE),
        Math.min(value + noise, Double.MAX_VALUE));
  }

  @CtlFunction(effect = Effect.RANDOM)
  public static @Nullable BigDecimal addNoise(
      CallSite site, @Nullable BigDecimal value, BigDecimal noise) {
    if (value == null) {
      return null;
    }
    if (noise.signum() < 0) {
      throw negativeNoise(noise);
    }
    return randomDecimal(site, Decimals.subtract(value, noise), Decimals.add(value, noise));
  }

  private static long near(CallSite site, long value, long noise, long least, long greatest) {
    if (noise < 0) {
      throw negativeNoise(noise);
    }
    return randomLong(
        site,
        value < least + noise ? least : value - noise,
        value > greatest - noise ? greatest : value + noise);
  }

  private static Random generator(CallSite site) {
    return site.environment().random();
  }

  private static CtlError badRange(Number minimum, Number maximum) {
    return new CtlError(
        "cannot draw a value from "
            + Display.quoted(minimum)
            + " to "
            + Display.quoted(maximum)
            + ": the ends must be finite, and the lesser must come first");
  }

  private static CtlError negativeNoise(Number noise) {
    return new CtlError("the noise cannot be negative, but is " + Display.quoted(noise));
  }
}
