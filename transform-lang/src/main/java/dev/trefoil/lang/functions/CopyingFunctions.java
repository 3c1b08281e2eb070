package dev.trefoil.lang.functions;

import dev.trefoil.lang.runtime.Lookup;
import dev.trefoil.lang.runtime.SliceOperators;
import java.util.Set;

/**
 * The built-in functions that are given lists, maps or records and share no part of them. Any other
 * function is taken to return or keep its arguments, which is safe but costs copies and may make a
 * step run in order. {@code CopyingFunctionsTest} tries each one that is named here.
 */
final class CopyingFunctions {
  static final Set<String> NAMES =
      Set.of(
          """
          all any append appendAll chunk clear copy copyByName copyByPosition cut difference drop
          dropWhile filter findAllValues findFirst flatMap flatten fold forEach frequency
          getFieldGroupList getFieldGroupMembers getFieldProperties getKeys getRecordProperties
          getValue getValues groupBy insert intersection map map2record matrixInverse matrixMultiply
          merge mergeIf poll pop push
          record2map reduce remove resetRecord reverse setValue sort sortBy splitWith
          symmetricDifference take takeWhile toList toMap toStream transpose union unique
          variant2record window zipWith
          """
              .strip()
              .split("\\s+"));

  private static final Set<String> OPERATOR_OWNERS =
      Set.of(SliceOperators.class.getName(), Lookup.class.getName());

  private CopyingFunctions() {}

  static boolean includes(Builtin function) {
    return OPERATOR_OWNERS.contains(function.owner())
        || (function.owner().startsWith("dev.trefoil.lang.library.")
            && NAMES.contains(function.name()));
  }
}
