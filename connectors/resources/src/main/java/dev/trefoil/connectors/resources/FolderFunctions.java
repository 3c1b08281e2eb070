package dev.trefoil.connectors.resources;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.connectors.support.Staging;
import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The functions on local paths. */
public final class FolderFunctions {
  private FolderFunctions() {}

  @CtlFunction(
      value = "The names of the files and folders in a folder, sorted.",
      effect = Effect.READS)
  @Example(code = "makeDir(\"d/b\"); makeDir(\"d/a\"); readDir(\"d\")", gives = "[a, b]")
  @Example(code = "readDir(\"absent\")", fails = "there is no such folder")
  public static List<String> readDir(CallSite site, String path) {
    Path folder = ResourceSession.of(site).locate(path);
    if (!isFolder(site, path)) {
      throw new CtlError(
          path + (Files.exists(folder) ? ": this is not a folder" : ": there is no such folder"));
    }
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      files.forEach(file -> names.add(String.valueOf(file.getFileName())));
    } catch (IOException e) {
      throw IoErrors.failure(path, e);
    } catch (DirectoryIteratorException e) {
      throw IoErrors.failure(path, requireNonNull(e.getCause()));
    }
    names.removeIf(Staging::isHidden);
    Collections.sort(names);
    return names;
  }

  @CtlFunction(
      value = "Makes a folder, and those above it. It is no error if the folder is there already.",
      effect = Effect.STATE)
  @Example(code = "makeDir(\"a/b\"); isFolder(\"a\")", gives = "true")
  public static void makeDir(CallSite site, String path) {
    ResourceSession session = ResourceSession.of(site);
    if (session.mayChange(path)) {
      IoErrors.run(path, () -> Files.createDirectories(session.resolve(path)));
    }
  }

  @CtlFunction(
      value = "Whether a file is at a path. Pushes do not count until they have taken their place.",
      effect = Effect.READS)
  @Example(code = "isFile(\"absent.txt\")", gives = "false")
  public static boolean isFile(CallSite site, String path) {
    return IoErrors.get(path, () -> LocalPaths.isFile(ResourceSession.of(site).locate(path)));
  }

  @CtlFunction(value = "Whether a folder is at a path.", effect = Effect.READS)
  @Example(code = "isFolder(\".\")", gives = "true")
  public static boolean isFolder(CallSite site, String path) {
    return IoErrors.get(path, () -> LocalPaths.isFolder(ResourceSession.of(site).locate(path)));
  }

  @CtlFunction(
      value =
          """
          Deletes a file or an empty folder at once, with anything pushed to it, and says whether \
          there was one.""",
      effect = Effect.STATE)
  @Example(code = "makeDir(\"d\"); [delete(\"d\"), delete(\"d\")]", gives = "[true, false]")
  public static boolean delete(CallSite site, String path) {
    ResourceSession session = ResourceSession.of(site);
    boolean pushed = session.forget(path);
    if (!session.mayChange(path)) {
      return pushed || Files.exists(session.locate(path));
    }
    try {
      return Files.deleteIfExists(session.locate(path)) || pushed;
    } catch (DirectoryNotEmptyException e) {
      throw new CtlError(path + ": the folder is not empty", e);
    } catch (IOException e) {
      throw IoErrors.failure(path, e);
    }
  }
}
