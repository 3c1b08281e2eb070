package dev.trefoil.pipeline.load;

import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.pipeline.config.Setting;
import dev.trefoil.pipeline.graph.Graph;
import java.util.List;

/**
 * A pipeline file that has been checked.
 *
 * @param beamArguments its options for Beam, spelled as on a command line
 * @param libraries the jars and folders with users' functions
 * @param tests its {@code tests}, not yet checked
 */
public record LoadedPipeline(
    Graph graph,
    Settings settings,
    List<String> beamArguments,
    List<String> libraries,
    List<Setting> tests) {}
