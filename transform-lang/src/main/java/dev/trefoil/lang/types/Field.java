package dev.trefoil.lang.types;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One field of a record type.
 *
 * @param digits the size of its decimals; null where each value keeps its own scale
 * @param label its name in files
 * @param defaultValue what a new record and an empty cell hold; never a mutable value
 * @param numericSample one of its values, where no schema declares it and its text looks numeric
 */
public record Field(
    String name,
    Type type,
    @Nullable Digits digits,
    boolean nullable,
    String label,
    TextFormat format,
    @Nullable Object defaultValue,
    @Nullable String numericSample)
    implements Serializable {

  public Field(
      String name,
      Type type,
      @Nullable Digits digits,
      boolean nullable,
      String label,
      TextFormat format,
      @Nullable Object defaultValue) {
    this(name, type, digits, nullable, label, format, defaultValue, null);
  }

  public static Field of(String name, Type type) {
    return new Field(name, type, null, true, name, TextFormat.DEFAULT, null);
  }

  public Field named(String newName, String newLabel) {
    return new Field(
        newName, type, digits, nullable, newLabel, format, defaultValue, numericSample);
  }

  public Field withDigits(@Nullable Digits newDigits) {
    return new Field(name, type, newDigits, nullable, label, format, defaultValue, numericSample);
  }

  public Field withNullable(boolean newNullable) {
    return new Field(name, type, digits, newNullable, label, format, defaultValue, numericSample);
  }

  public Field withFormat(TextFormat newFormat) {
    return new Field(name, type, digits, nullable, label, newFormat, defaultValue, numericSample);
  }

  public Field withDefault(@Nullable Object value) {
    return new Field(name, type, digits, nullable, label, format, value, numericSample);
  }

  public Field withNumericSample(@Nullable String sample) {
    return new Field(name, type, digits, nullable, label, format, defaultValue, sample);
  }

  /** Whether every value of {@code source} can be stored here as it is. */
  public boolean holdsAllOf(Field source) {
    return type.equals(source.type)
        && (digits == null || digits.equals(source.digits))
        && (nullable || !source.nullable);
  }

  /** Whether it is a date, or a list or a map with dates. A nested record has its own fields. */
  public boolean holdsDates() {
    return holdsDates(type);
  }

  private static boolean holdsDates(Type type) {
    return type == Primitive.DATE
        || (!(type instanceof RecordType) && type.parts().stream().anyMatch(Field::holdsDates));
  }

  /** The pattern of its dates; null if it has no dates or no pattern. */
  public @Nullable String datePattern() {
    return holdsDates() ? format.pattern() : null;
  }

  /** The type as a schema spells it, such as {@code decimal(12,2)}. */
  public String typeName() {
    return digits != null && type == Primitive.DECIMAL ? digits.toString() : type.toString();
  }
}
