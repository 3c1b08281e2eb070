package dev.trefoil.expansion;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.beam.model.expansion.v1.ExpansionApi;
import org.apache.beam.model.pipeline.v1.RunnerApi;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.util.construction.PTransformTranslation;
import org.apache.beam.sdk.util.construction.ParDoTranslation;
import org.apache.beam.sdk.util.construction.RehydratedComponents;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;

/**
 * Adds the transforms of an expansion to a Java pipeline, with the DoFns and coders that the
 * service has sent. The DirectRunner cannot run a pipeline in its portable form.
 */
final class Rebuilt {
  private final ExpansionApi.ExpansionResponse expansion;
  private final Pipeline pipeline;
  private final RehydratedComponents components;
  private final Map<String, PCollection<?>> collections = new HashMap<>();

  Rebuilt(
      ExpansionApi.ExpansionResponse expansion, Pipeline pipeline, List<PCollection<Row>> inputs)
      throws IOException {
    this.expansion = expansion;
    this.pipeline = pipeline;
    this.components =
        RehydratedComponents.forComponents(expansion.getComponents()).withPipeline(pipeline);
    inputs.forEach(
        input -> collections.put(expansion.getTransform().getInputsOrThrow("input"), input));
    add(expansion.getTransform());
  }

  Map<String, PCollection<?>> outputs() {
    Map<String, PCollection<?>> outputs = new HashMap<>();
    expansion
        .getTransform()
        .getOutputsMap()
        .forEach((tag, id) -> outputs.put(tag, collections.get(id)));
    return outputs;
  }

  private void add(RunnerApi.PTransform transform) throws IOException {
    String name = "Expanded " + collections.size();
    Map<String, String> outputs = transform.getOutputsMap();
    PCollection<?> input =
        transform.getInputsMap().values().stream()
            .map(collections::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    switch (transform.getSpec().getUrn()) {
      case PTransformTranslation.IMPULSE_TRANSFORM_URN ->
          keep(outputs.values().iterator().next(), pipeline.apply(name, Impulse.create()));
      case PTransformTranslation.GROUP_BY_KEY_TRANSFORM_URN ->
          keep(
              outputs.values().iterator().next(),
              ((PCollection<KV<Object, Object>>) input).apply(name, GroupByKey.create()));
      case PTransformTranslation.PAR_DO_TRANSFORM_URN -> {
        RunnerApi.ParDoPayload payload =
            RunnerApi.ParDoPayload.parseFrom(transform.getSpec().getPayload());
        TupleTag<Object> main = (TupleTag<Object>) ParDoTranslation.getMainOutputTag(payload);
        List<TupleTag<?>> others =
            outputs.keySet().stream()
                .filter(tag -> !tag.equals(main.getId()))
                .<TupleTag<?>>map(TupleTag::new)
                .toList();
        PCollectionTuple all =
            input.apply(
                name,
                ParDo.of((DoFn<Object, Object>) ParDoTranslation.getDoFn(payload))
                    .withOutputTags(main, TupleTagList.of(others)));
        for (Map.Entry<String, String> output : outputs.entrySet()) {
          keep(output.getValue(), all.get(output.getKey()));
        }
      }
      // It has one input, and stands for a change in how grouping treats timestamps.
      case PTransformTranslation.FLATTEN_TRANSFORM_URN ->
          collections.put(outputs.values().iterator().next(), input);
      default -> {
        for (String part : transform.getSubtransformsList()) {
          add(expansion.getComponents().getTransformsOrThrow(part));
        }
      }
    }
  }

  private <T> void keep(String id, PCollection<T> collection) throws IOException {
    collections.put(
        id,
        collection.setCoder(
            (Coder<T>)
                components.getCoder(
                    expansion.getComponents().getPcollectionsOrThrow(id).getCoderId())));
  }
}
