package dev.trefoil.lang.check;

import dev.trefoil.lang.functions.Library;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What code can see beyond its own text.
 *
 * @param records the named record types
 * @param inputs the record type at each input port
 * @param mayUseFiles whether the code may import files and use resources
 * @param lookups the lookup tables, which the host gives to each instance's environment
 * @param sequences the names of the sequences, likewise
 */
public record CompileEnvironment(
    Settings settings,
    Library library,
    Map<String, RecordType> records,
    List<RecordType> inputs,
    List<RecordType> outputs,
    boolean mayUseFiles,
    Map<String, LookupSchema> lookups,
    Set<String> sequences)
    implements Serializable {

  /** The standard library, and no records, ports, tables or access to files. */
  public static CompileEnvironment of(Settings settings) {
    return new CompileEnvironment(
        settings, Library.standard(), Map.of(), List.of(), List.of(), false, Map.of(), Set.of());
  }

  public CompileEnvironment withFiles() {
    return new CompileEnvironment(
        settings, library, records, inputs, outputs, true, lookups, sequences);
  }

  public CompileEnvironment withSettings(Settings other) {
    return new CompileEnvironment(
        other, library, records, inputs, outputs, mayUseFiles, lookups, sequences);
  }

  public CompileEnvironment withLibrary(Library other) {
    return new CompileEnvironment(
        settings, other, records, inputs, outputs, mayUseFiles, lookups, sequences);
  }

  public CompileEnvironment withRecords(Map<String, RecordType> types) {
    return new CompileEnvironment(
        settings,
        library,
        new LinkedHashMap<>(types),
        inputs,
        outputs,
        mayUseFiles,
        lookups,
        sequences);
  }

  public CompileEnvironment withPorts(List<RecordType> in, List<RecordType> out) {
    return new CompileEnvironment(
        settings,
        library,
        records,
        List.copyOf(in),
        List.copyOf(out),
        mayUseFiles,
        lookups,
        sequences);
  }

  public CompileEnvironment withLookups(Map<String, LookupSchema> tables) {
    return new CompileEnvironment(
        settings,
        library,
        records,
        inputs,
        outputs,
        mayUseFiles,
        new LinkedHashMap<>(tables),
        sequences);
  }

  public CompileEnvironment withSequences(Set<String> names) {
    return new CompileEnvironment(
        settings,
        library,
        records,
        inputs,
        outputs,
        mayUseFiles,
        lookups,
        new LinkedHashSet<>(names));
  }
}
