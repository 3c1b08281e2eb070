package dev.trefoil.lang.codegen;

/**
 * A Java expression that has no effects and cannot fail: a literal or a variable, perhaps cast.
 *
 * @param present whether it is known not to be null
 */
record JavaOperand(String code, String type, boolean present) {
  static final JavaOperand NULL = new JavaOperand("((Object) null)", JavaTypes.OBJECT, false);

  /** A value that is present only if its type says so. */
  static JavaOperand of(String code, String type) {
    return new JavaOperand(code, type, JavaTypes.isPrimitive(type));
  }

  boolean isPrimitive() {
    return JavaTypes.isPrimitive(type);
  }

  JavaOperand asPresent() {
    return new JavaOperand(code, type, true);
  }

  /** The value with exactly another Java type. It must be present if that type is primitive. */
  String as(String target) {
    if (target.equals(type)) {
      return code;
    }
    if (isPrimitive() && !JavaTypes.isPrimitive(target)) {
      String box = JavaTypes.box(type);
      return new JavaOperand(box + ".valueOf(" + code + ")", box, true).as(target);
    }
    if (!isPrimitive() && JavaTypes.isPrimitive(target)) {
      return as(JavaTypes.box(target)) + "." + target + "Value()";
    }
    return "((" + target + ") " + code + ")";
  }

  /** The value as an argument of a method that has no overloads and takes any object. */
  String object() {
    return as(JavaTypes.box(type));
  }

  JavaOperand retyped(String target) {
    return new JavaOperand(as(target), target, present);
  }
}
