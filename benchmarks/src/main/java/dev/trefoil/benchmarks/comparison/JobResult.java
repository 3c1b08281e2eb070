package dev.trefoil.benchmarks.comparison;

/**
 * The figures of a job.
 *
 * @param checked what was found true of the outputs
 */
public record JobResult(String job, TimedRuns subject, TimedRuns peer, String checked) {}
