package dev.trefoil.connectors.resources;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.CtlStream;
import dev.trefoil.lang.runtime.Resource;
import dev.trefoil.lang.types.RecordType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions that give, read, copy and close resources. */
public final class ResourceFunctions {
  private static final Pattern IN_ARCHIVE =
      Pattern.compile("(?is)(.*?\\.(?:zip|tgz|tar(?:\\.\\w+)?))!/(.+)");

  private ResourceFunctions() {}

  @CtlFunction(
      value =
          """
          The file at a local path, to push to or pull from. Its format comes from its extension \
          (`.csv`, `.tsv`, `.json`, `.jsonl`, else text), under `.gz`, `.bz2`, `.xz` or `.zst` if \
          it is compressed. `box.zip!/a.csv` is an entry of an archive.""",
      effect = Effect.READS)
  @Example(code = "\"hi\" --> file(\"a.txt\"); string s; s <-- file(\"a.txt\"); s", gives = "hi")
  @Example(code = "string s; s <-- file(\"absent.txt\");", fails = "there is no such file")
  public static Resource file(CallSite site, String path) {
    return open(ResourceSession.of(site), path, ResourceFormat.ofPath(path));
  }

  @CtlFunction(
      value = "With a format of your choice: `csv`, `tsv`, `json`, `jsonl` or `text`.",
      effect = Effect.READS)
  @Example(
      code = "\"n\\n7\\n\" --> file(\"a.dat\"); variant v; v <-- file(\"a.dat\", \"csv\"); v",
      gives = "[{n=7}]")
  public static Resource file(CallSite site, String path, String format) {
    return open(ResourceSession.of(site), path, ResourceFormat.named(format));
  }

  private static Resource open(ResourceSession session, String path, ResourceFormat format) {
    Matcher inArchive = path.contains("!/") ? IN_ARCHIVE.matcher(path) : null;
    return inArchive != null && inArchive.matches()
        ? new EntryResource(
            new ArchiveResource(session, inArchive.group(1)), inArchive.group(2), format)
        : new FileResource(session, path, format);
  }

  @CtlFunction(
      value =
          """
          The zip archive at a local path. A push adds an entry, and a pull gives the next one as \
          `{name, data}`. A tar archive can be read, but not pushed to.""",
      effect = Effect.READS)
  @Example(
      code = "resource a = archive(\"a.zip\"); [\"n.json\", 4] --> a; variant v; v <-- a; v",
      gives = "{name=n.json, data=4}")
  public static Resource archive(CallSite site, String path) {
    return new ArchiveResource(ResourceSession.of(site), path);
  }

  @CtlFunction(
      value = "A file inside an archive, to push to or pull from. Its name gives its format.",
      effect = Effect.READS)
  @Example(
      code =
          "resource e = entry(archive(\"a.zip\"), \"b.txt\"); \"hi\" --> e; string s; s <-- e; s",
      gives = "hi")
  public static Resource entry(Resource archive, String name) {
    return asArchive(archive, "entry").entry(name);
  }

  @CtlFunction(value = "With a format of your choice, as for `file`.", effect = Effect.READS)
  public static Resource entry(Resource archive, String name, String format) {
    return new EntryResource(asArchive(archive, "entry"), name, ResourceFormat.named(format));
  }

  @CtlFunction(
      value =
          """
          The embedded queue at a local path, or the Kafka topic at \
          `kafka://host:port/topic?group=name`. A push sends one message, and a pull takes one.""",
      effect = Effect.READS)
  @Example(code = "resource q = queue(\"jobs\"); 7 --> q; variant m; m <-- q; m", gives = "7")
  public static Resource queue(CallSite site, String name) {
    return new QueueResource(ResourceSession.of(site), name);
  }

  @CtlFunction(
      value =
          "The lines of a file, or of all the entries of an archive, without their line breaks.",
      effect = Effect.READS)
  @Example(
      code = "\"a\\nb\\n\" --> file(\"a.txt\"); lines(file(\"a.txt\")).toList()",
      gives = "[a, b]")
  public static CtlStream<String> lines(Resource source) {
    return new CtlStream<>(((AbstractResource) source).lines());
  }

  @CtlFunction(
      value =
          """
          The rows of a file, or of all the entries of an archive. A row of CSV is a map from column \
          names to strings, with null for an empty cell. A row of JSON is the value that it holds.""",
      effect = Effect.READS)
  @Example(
      code = "\"id,n\\n007,\\n\" --> file(\"a.csv\"); records(file(\"a.csv\")).toList()",
      gives = "[{id=007, n=null}]")
  public static CtlStream<Object> records(Resource source) {
    return new CtlStream<>(((AbstractResource) source).records());
  }

  @CtlFunction(
      value =
          """
          As records of a type that you name. Columns and keys are matched by name, and a value that \
          does not fit its field is an error that names the line.""",
      effect = Effect.READS)
  @Example(
      code =
          "record Row { integer n; } \"n\\n007\\n\" --> file(\"a.csv\");"
              + " records(file(\"a.csv\"), Row).toList()",
      gives = "[{n=7}]")
  public static CtlStream<CtlRecord> records(Resource source, RecordType type) {
    return new CtlStream<>(((AbstractResource) source).records(type));
  }

  @CtlFunction(
      value = "The files in an archive: a zip's in the order of the archive, a tar's by name.",
      effect = Effect.READS)
  @Example(
      code =
          "resource a = archive(\"a.zip\"); \"x\" --> a; \"y\" --> a;"
              + " entries(a).flatMap(e -> lines(e)).toList()",
      gives = "[x, y]")
  public static CtlStream<? extends Resource> entries(Resource archive) {
    return new CtlStream<>(asArchive(archive, "entries").entries());
  }

  @CtlFunction(
      value =
          """
          Takes a queue's messages as they are asked for, until none is waiting. They leave the \
          queue for good when the program has succeeded.""",
      effect = Effect.STATE)
  @Example(
      code = "resource q = queue(\"jobs\"); 1 --> q; 2 --> q; drain(q).toList()",
      gives = "[1, 2]")
  public static CtlStream<Object> drain(Resource queue) {
    if (queue instanceof QueueResource messages) {
      return new CtlStream<>(messages.drain());
    }
    throw ((AbstractResource) queue).refusal("drain() needs a queue");
  }

  @CtlFunction(
      value =
          """
          Replaces a file or an entry with the bytes of another, decompressed and compressed as \
          their names say. An archive as the target gains an entry with the source's name.""",
      effect = Effect.STATE)
  @Example(
      code =
          "\"hi\" --> file(\"a.txt\"); copy(file(\"a.txt\"), file(\"b.gz\"));"
              + " string s; s <-- file(\"b.gz\"); s",
      gives = "hi")
  public static void copy(Resource source, Resource target) {
    if (!(source instanceof Document from)) {
      throw ((AbstractResource) source).refusal("copy() reads a file or an entry");
    }
    if (target instanceof Document to) {
      to.copyFrom(from);
    } else if (target instanceof ArchiveResource archive) {
      String name =
          from instanceof EntryResource entry
              ? entry.entryName()
              : String.valueOf(from.session.locate(from.name).getFileName());
      archive.entry(name).copyFrom(from);
    } else {
      throw ((AbstractResource) target).refusal("copy() writes a file, an entry or an archive");
    }
  }

  @CtlFunction(
      value =
          """
          Puts what was pushed to a file or an archive in its place now. The next push replaces the \
          content. On a queue it does nothing.""",
      effect = Effect.STATE)
  @Example(
      code = "resource f = file(\"a.txt\"); \"x\" --> f; close(f); isFile(\"a.txt\")",
      gives = "true")
  public static void close(Resource resource) {
    ((AbstractResource) resource).close();
  }

  private static ArchiveResource asArchive(Resource resource, String function) {
    if (resource instanceof ArchiveResource archive) {
      return archive;
    }
    throw ((AbstractResource) resource).refusal(function + "() needs an archive");
  }
}
