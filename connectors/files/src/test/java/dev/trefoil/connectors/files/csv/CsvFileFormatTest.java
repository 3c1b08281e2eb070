package dev.trefoil.connectors.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.contract.FileFormatContract;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.List;

class CsvFileFormatTest extends FileFormatContract {
  @Override
  protected FileFormat format() {
    return new CsvFileFormat();
  }

  @Override
  protected boolean isDivisible() {
    return true;
  }

  @Override
  protected Example example() {
    byte[] content = "item,count\nnut,4\n\"long\nbolt\",5\nscrew,many\r\nwasher,6".getBytes(UTF_8);
    RecordType fields =
        new RecordType(
            "Stock",
            List.of(Field.of("item", Primitive.STRING), Field.of("count", Primitive.LONG)));
    return new Example(
        sourceOf(new MemoryFile(content, "stock"), fields),
        List.of(List.of("nut", 4L), List.of("long\nbolt", 5L), List.of("washer", 6L)),
        List.of("stock:5"));
  }
}
