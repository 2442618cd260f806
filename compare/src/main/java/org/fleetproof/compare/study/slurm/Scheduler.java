package org.fleetproof.compare.study.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.fleetproof.model.InputException;

/** Slurm's commands, each started directly with its words as they are. */
final class Scheduler {
  /** In a row. With the longest pause between them, a controller may be away for ten minutes. */
  private static final int MOST_FAILED_QUERIES = 20;

  private record SlurmReply(int exitCode, String out, String err) {}

  /**
   * A submitted job array.
   *
   * @param cluster the option that names its cluster, on a site that has several; else nothing
   */
  record Job(String id, List<String> cluster) {}

  private int failedQueries;

  Job submit(List<String> arguments) throws IOException, InterruptedException {
    SlurmReply reply = call(List.of("sbatch", "--parsable"), arguments);
    String[] answer = reply.out().strip().lines().reduce("", (earlier, last) -> last).split(";", 2);
    if (reply.exitCode() != 0 || !answer[0].matches("\\d+")) {
      throw new InputException(
          "Slurm did not take the job: "
              + (reply.err() + reply.out()).strip()
              + "\nGive your site's options with --sbatch, as in --sbatch=--partition=short.");
    }
    return new Job(answer[0], answer.length > 1 ? List.of("--clusters=" + answer[1]) : List.of());
  }

  /** How many of the job's tasks wait or run; empty if Slurm does not answer just now. */
  OptionalLong tasksLeft(Job job) throws IOException, InterruptedException {
    SlurmReply reply =
        call(
            List.of("squeue", "--noheader", "--array", "--format=%F", "--jobs=" + job.id()),
            job.cluster());
    // A job that ended some minutes ago is no longer known.
    if (reply.exitCode() == 0 || reply.err().contains("Invalid job id")) {
      failedQueries = 0;
      return OptionalLong.of(
          reply.out().lines().filter(line -> line.strip().equals(job.id())).count());
    }
    if (++failedQueries == MOST_FAILED_QUERIES) {
      throw new InputException(
          "squeue keeps failing: "
              + reply.err().strip()
              + "\nJob "
              + job.id()
              + " may still run. When it has ended, use --merge.");
    }
    return OptionalLong.empty();
  }

  void cancel(Job job) {
    try {
      call(List.of("scancel", job.id()), job.cluster());
    } catch (IOException | InterruptedException | InputException e) {
      System.err.println("fleetproof: job " + job.id() + " could not be cancelled. Use scancel.");
    }
  }

  private static SlurmReply call(List<String> head, List<String> tail)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(head.stream(), tail.stream()).toList());
    // A user's filters for squeue and scancel would hide the job.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new InputException(
          "--slurm needs "
              + head.get(0)
              + ", which is not on the PATH. Run it on a login node, or leave --slurm out to run"
              + " here.",
          e);
    }
    process.getOutputStream().close();
    // Slurm's errors are a few lines, which the pipe holds while the other stream is read.
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new SlurmReply(process.waitFor(), out, err);
  }
}
