package dev.trefoil.pipeline.yaml;

import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.InvisibleCharacters;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads one YAML 1.2 document, with aliases and {@code <<} merges expanded. */
public final class YamlReader {
  private static final int MAX_DEPTH = 500;

  private final SourceFile file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /** The positions, in code points, of the characters that take two Java chars. */
  private final int[] wide;

  private long size;
  private int deepest;

  private record Anchored(Node node, long size, int depth) {}

  /** Thrown to stop reading, after a mistake that leaves no usable document. */
  private static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Diagnostic diagnostic;

    Unreadable(Span span, String message, String hint) {
      super(message, null, false, false);
      this.diagnostic = Diagnostic.error(span, message, hint);
    }
  }

  private YamlReader(SourceFile file) {
    this.file = file;
    int[] codePoints = file.text().codePoints().toArray();
    this.wide =
        IntStream.range(0, codePoints.length)
            .filter(i -> codePoints[i] > Character.MAX_VALUE)
            .toArray();
    // With the whole text in its buffer, the parser does not copy it again and again.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(SourceFile.MAX_BYTES)
            .setBufferSize(file.text().length() + 2)
            .build();
    this.events = new Parse(settings).parseString(file.text()).iterator();
  }

  /** The document; empty where a mistake that has been reported left none. */
  public static Optional<Node> read(SourceFile file, Diagnostics diagnostics) {
    YamlReader reader = new YamlReader(file);
    try {
      return Optional.of(reader.document());
    } catch (Unreadable e) {
      diagnostics.add(e.diagnostic);
    } catch (MarkedYamlEngineException e) {
      diagnostics.add(
          YamlMistakes.explain(
              e,
              reader.character(e.getProblemMark().map(Mark::getIndex).orElse(0)),
              reader.character(e.getContextMark().map(Mark::getIndex).orElse(0))));
    } catch (ReaderException e) {
      int at = Math.max(0, file.text().indexOf(e.getCodePoint()));
      diagnostics.error(
          file.span(at, at + 1),
          "YAML does not allow the character " + InvisibleCharacters.name(e.getCodePoint()));
    } catch (YamlEngineException e) {
      diagnostics.error(file.span(0, 0), "this is not valid YAML: " + e.getMessage());
    }
    return Optional.empty();
  }

  private Node document() {
    events.next();
    if (events.next().getEventId() != Event.ID.DocumentStart) {
      return new Node.Scalar("", Node.Style.PLAIN, file.span(0, 0));
    }
    Node root = node(events.next(), 0);
    events.next();
    Event after = events.next();
    if (after.getEventId() == Event.ID.DocumentStart && !node(events.next(), 0).isNull()) {
      throw new Unreadable(
          span(after), "a second YAML document starts here", "a file holds one pipeline");
    }
    return root;
  }

  private Node node(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw new Unreadable(
            span(event),
            "YAML takes this for an alias, but there is no such anchor",
            "if it is text, put it in quotes");
      }
      grow(anchored.size(), depth + anchored.depth(), event);
      return anchored.node();
    }
    long sizeBefore = size;
    int deepestBefore = deepest;
    deepest = 0;
    grow(1, depth, event);
    if (event instanceof CollectionStartEvent collection) {
      refuseOwnTag(collection.getTag(), event);
    }
    Node node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar)
            : event.getEventId() == Event.ID.SequenceStart
                ? sequence(event, depth)
                : mapping(event, depth);
    Anchored anchored = new Anchored(node, size - sizeBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private void grow(long bytes, int depth, Event event) {
    size += bytes;
    deepest = Math.max(deepest, depth);
    if (depth > MAX_DEPTH) {
      throw new Unreadable(
          span(event), "this is nested deeper than the limit of " + MAX_DEPTH + " levels", "");
    }
    if (size > SourceFile.MAX_BYTES) {
      throw new Unreadable(
          span(event),
          "with its aliases expanded, the file is larger than the limit of 16 MiB",
          "");
    }
  }

  private Node scalar(ScalarEvent event) {
    size += event.getValue().length();
    Optional<String> tag = event.getTag();
    refuseOwnTag(tag, event);
    Node.Style style =
        switch (event.getScalarStyle()) {
          case SINGLE_QUOTED -> Node.Style.SINGLE_QUOTED;
          case DOUBLE_QUOTED -> Node.Style.DOUBLE_QUOTED;
          case LITERAL, FOLDED -> Node.Style.BLOCK;
          default ->
              tag.filter(name -> name.endsWith(":str")).isPresent()
                  ? Node.Style.SINGLE_QUOTED
                  : Node.Style.PLAIN;
        };
    return new Node.Scalar(event.getValue(), style, span(event));
  }

  private void refuseOwnTag(Optional<String> tag, Event event) {
    if (tag.filter(name -> !name.startsWith("tag:yaml.org")).isPresent()) {
      throw new Unreadable(
          span(event), "YAML takes text that starts with '!' for a tag", "put it in quotes");
    }
  }

  private Node sequence(Event start, int depth) {
    List<Node> items = new ArrayList<>();
    Event event = events.next();
    for (; event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
      items.add(node(event, depth + 1));
    }
    return new Node.Sequence(items, span(start).to(span(event)));
  }

  private Node mapping(Event start, int depth) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    Set<String> own = new HashSet<>();
    Event event = events.next();
    for (; event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
      if (!(node(event, depth + 1) instanceof Node.Scalar key)) {
        throw new Unreadable(
            span(event),
            "YAML takes this for a key, but a key must be text",
            file.text().startsWith("{{", span(start).start())
                ? "a parameter is written ${name}"
                : "if this is a value, put it in quotes");
      }
      Node value = node(events.next(), depth + 1);
      if (key.text().equals("<<") && key.style() == Node.Style.PLAIN) {
        merge(value, entries);
      } else if (value.isNull() && key.text().matches("\\d+\\)")) {
        Span type =
            entries.values().stream()
                .map(entry -> entry.value().span())
                .reduce((first, last) -> last)
                .filter(last -> last.start() >= span(start).start())
                .orElse(key.span());
        throw new Unreadable(
            type.to(key.span()),
            "inside {...}, YAML ends a value at a comma",
            "quote the type, as in \"decimal(12,2)\"");
      } else if (own.add(key.text())) {
        entries.put(key.text(), new Node.Entry(key, value));
      } else {
        // Two entries have run into one, and each of their keys would be reported.
        throw new Unreadable(
            key.span(),
            "the key '" + key.text() + "' is repeated",
            Set.of("type", "name").contains(key.text())
                ? "if another step starts here, put '- ' before it"
                : "remove one of the two");
      }
    }
    return new Node.Mapping(List.copyOf(entries.values()), span(start).to(span(event)));
  }

  private static void merge(Node source, Map<String, Node.Entry> entries) {
    for (Node each :
        source instanceof Node.Sequence sequence ? sequence.items() : List.of(source)) {
      if (!(each instanceof Node.Mapping mapping)) {
        throw new Unreadable(each.span(), "'<<' merges keys with values, but this has none", "");
      }
      mapping.entries().forEach(entry -> entries.putIfAbsent(entry.key().text(), entry));
    }
  }

  private Span span(Event event) {
    return file.span(
        offset(event.getStartMark().orElseThrow().getIndex()),
        offset(event.getEndMark().orElseThrow().getIndex()));
  }

  private Span character(int index) {
    return file.span(offset(index), offset(index + 1));
  }

  private int offset(int codePointIndex) {
    int found = Arrays.binarySearch(wide, codePointIndex);
    return Math.min(file.text().length(), codePointIndex + (found >= 0 ? found : -found - 1));
  }
}
