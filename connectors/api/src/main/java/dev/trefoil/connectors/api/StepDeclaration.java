package dev.trefoil.connectors.api;

import java.util.List;
import java.util.function.Function;

/**
 * A kind of step that a connector adds. The loader, the JSON Schema, the language server and the
 * reference all work from it.
 *
 * @param name its {@code type} in a pipeline file, such as {@code ReadFromCsv}
 * @param description one sentence for the reference
 * @param keys its own keys; those that all steps of its kind share are added
 * @param factory checks one step's keys. It runs for {@code check} too, and so changes nothing. An
 *     {@link IllegalArgumentException} from it is shown as a mistake in the step.
 */
public record StepDeclaration<T>(
    String name, String description, List<Key> keys, Function<StepContext, T> factory) {}
