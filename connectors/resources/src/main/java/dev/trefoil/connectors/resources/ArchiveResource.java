package dev.trefoil.connectors.resources;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A zip archive, or a tar that is only read. Each handle has its own position among the entries.
 */
final class ArchiveResource extends AbstractResource {
  private static final List<String> GENERATED_SUFFIXES = List.of(".txt", ".bin", ".json");
  private static final Pattern TAR_NAME = Pattern.compile("(?is).*\\.(tgz|tar(\\.\\w+)?)");

  private @Nullable ItemSource<EntryResource> position;
  private int generated;

  ArchiveResource(ResourceSession session, String name) {
    super(session, name);
  }

  @Override
  String kind() {
    return "an archive";
  }

  Path path() {
    return session.resolve(name);
  }

  EntryResource entry(String entry) {
    return new EntryResource(this, entry, ResourceFormat.ofPath(entry));
  }

  /** An archive that could not be added to is refused at the first push, not at the end. */
  PendingArchive pending() throws IOException {
    PendingArchive pending = session.pending(path(), PendingArchive.class);
    if (pending == null) {
      if (TAR_NAME.matcher(name).matches()) {
        throw new InputException(name, "only a zip archive can be pushed to");
      }
      if (Files.exists(path())) {
        session.listing(path(), name).zip();
      }
      pending = new PendingArchive(session, path());
      session.begin(path(), pending);
    }
    return pending;
  }

  private ArchiveListing current() throws IOException {
    session.publish(path());
    return session.listing(path(), name);
  }

  @Override
  public void push(@Nullable Object value) {
    if (value instanceof List<?> pair && pair.size() == 2 && pair.get(0) instanceof String entry) {
      entry(entry).push(pair.get(1));
    } else {
      String suffix = value instanceof String ? ".txt" : value instanceof byte[] ? ".bin" : ".json";
      entry(IoErrors.read(name, this::unusedName) + suffix).push(value);
    }
  }

  private String unusedName() throws IOException {
    PendingArchive pending = pending();
    ArchiveListing old = Files.exists(path()) ? session.listing(path(), name) : null;
    while (true) {
      String stem = "entry-" + ++generated;
      if (GENERATED_SUFFIXES.stream()
          .noneMatch(end -> pending.has(stem + end) || (old != null && old.has(stem + end)))) {
        return stem;
      }
    }
  }

  @Override
  public void pushAll(ItemSource<?> items) {
    while (items.advance()) {
      push(items.current);
    }
  }

  ItemSource<EntryResource> entries() {
    Iterator<String> names = IoErrors.read(name, this::current).names().iterator();
    return new ItemSource<>() {
      @Override
      public boolean advance() {
        current = names.hasNext() ? entry(names.next()) : null;
        return current != null;
      }
    };
  }

  @Override
  public @Nullable Object pull() {
    if (position == null) {
      position = entries();
    }
    if (!position.advance()) {
      return null;
    }
    EntryResource next = requireNonNull(position.current);
    Map<String, @Nullable Object> item = new LinkedHashMap<>();
    item.put("name", next.entryName());
    item.put("data", next.pullAnything());
    return item;
  }

  @Override
  public String pullText() {
    throw refusal("a string is pulled from a file, an entry or a queue");
  }

  @Override
  public byte[] pullBytes() {
    throw refusal("a byte is pulled from a file, an entry or a queue");
  }

  @Override
  public Map<String, Object> describe() {
    ArchiveListing listing = IoErrors.read(name, this::current);
    Map<String, Object> about = listing.stamp().describe(name);
    about.put("entries", (long) listing.names().size());
    return about;
  }

  @Override
  ItemSource<String> lines() {
    return ofEachEntry(Document::lines);
  }

  @Override
  ItemSource<Object> records() {
    return ofEachEntry(Document::records);
  }

  @Override
  ItemSource<CtlRecord> records(RecordType type) {
    return ofEachEntry(entry -> entry.records(type));
  }

  private <T> ItemSource<T> ofEachEntry(Function<Document, ItemSource<T>> read) {
    ItemSource<EntryResource> entries = entries();
    return new ItemSource<>() {
      private @Nullable ItemSource<T> items;

      @Override
      public boolean advance() {
        while (items == null || !items.advance()) {
          if (!entries.advance()) {
            return false;
          }
          items = read.apply(requireNonNull(entries.current));
        }
        current = items.current;
        return true;
      }

      @Override
      public void close() {
        if (items != null) {
          items.close();
        }
      }
    };
  }

  @Override
  void close() {
    position = null;
    IoErrors.run(name, () -> session.close(path()));
  }
}
