package org.fleetproof.compare.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.output.Records;
import org.fleetproof.compare.study.output.StudyFiles;
import org.fleetproof.solvers.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work is counted in solves and in bytes allocated, which a busy machine does not change. */
@Tag("slow")
class ScaleTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private record Cost(long solves, long allocatedBytes, long keptBytes) {}

  @Test
  void tenTimesTheRunsCostTenTimesTheWorkAndMemory(@TempDir Path folder) throws IOException {
    cost(folder.resolve("classes"), 20);
    Cost small = cost(folder.resolve("small"), 1_000);
    Cost large = cost(folder.resolve("large"), 10_000);

    assertThat(small.solves).isEqualTo(1_000);
    assertThat(large.solves).isEqualTo(10_000);
    assertThat(large.allocatedBytes).isLessThan(11 * small.allocatedBytes);
    assertThat(large.keptBytes).as("no model or answer is kept").isLessThan(10_000 * 2_000);
  }

  private static Cost cost(Path folder, int runs) throws IOException {
    AtomicLong solves = new AtomicLong();
    AtomicLong byWorker = new AtomicLong();
    Solver counted =
        Studies.altered(
            "s",
            (problem, answer) -> {
              solves.incrementAndGet();
              byWorker.set(THREADS.getCurrentThreadAllocatedBytes());
              return answer;
            });
    Path file =
        Studies.write(
            folder,
            "'cases': ['tiny.json'], 'vary': {'pricePerKwh': %s}, 'tolerances': [1e-2, 1e-3], 'solvers': [{'solver': 's', 'options': {'a': [1, 2]}}]"
                .formatted(Studies.prices(runs / 4)));
    long keptBefore = liveBytes();
    long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
    Analysis analysis = Studies.analyse(file, counted);
    StudyFiles.write(Records.of(analysis), folder.resolve("out"));
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore + byWorker.get();
    long kept = liveBytes() - keptBefore;
    assertThat(analysis.observations()).hasSize(runs).allMatch(run -> run.result().certified());
    return new Cost(solves.get(), allocated, kept);
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
