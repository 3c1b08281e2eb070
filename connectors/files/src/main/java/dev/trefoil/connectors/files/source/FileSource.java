package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;

/**
 * Reads files of one format as records of one schema.
 *
 * @param schema the fields that the files give
 * @param fields those, and the one for the file's name if the step asks for it
 */
record FileSource(FilePatterns patterns, FileOpener opener, RecordType schema, RecordType fields)
    implements Source {
  @Override
  public List<Split> plan(SourceContext context) throws IOException {
    return new FilePlanner(this, context).plan();
  }

  @Override
  public RecordReader open(Split split, ReadRequest request) throws IOException {
    boolean named = request.fields().size() > schema.size();
    if (split instanceof FileSplit.Opened file) {
      file.warnings().forEach(request.warnings());
      if (!named) {
        return file.part().read(request);
      }
      RecordType own =
          new RecordType(schema.name(), request.fields().fields().subList(0, schema.size()));
      return new FileNameReader(
          file.part().read(request.withFields(own)), request.fields(), file.name());
    }
    List<? extends Split> parts =
        split instanceof FileSplit.Unpacked file
            ? opener.openFitting(file.file(), schema).stream().toList()
            : ((FileSplit.Listed) split).expand();
    return parts.size() == 1
        ? open(parts.get(0), request)
        : new ConcatenatedReader(this, parts, request);
  }

  @Override
  public boolean hasInferredFields() {
    return opener.schema() == null;
  }

  @Override
  public boolean parsesText() {
    return opener.format().parsesText();
  }
}
