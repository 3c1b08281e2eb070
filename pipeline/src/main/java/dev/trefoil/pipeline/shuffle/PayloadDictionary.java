package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.types.RecordType;
import java.io.Serializable;
import java.util.List;

/** The files and the record types that encoded records refer to by number. */
record PayloadDictionary(List<String> files, List<RecordType> types) implements Serializable {}
