package org.fleetproof.compare.output;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fleetproof.solvers.internal.hosting.process.NativeAccess;
import org.fleetproof.solvers.internal.hosting.process.Programs;

/** The hardware and the JVM that times were taken on. */
public record Machine(String processor, int cores, String system, String java, long heapMegabytes) {
  public static Machine here() {
    boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return new Machine(
        processorName(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.vm.name")
            + " "
            + Runtime.version()
            + (vectors ? " with the Vector API" : ""),
        Runtime.getRuntime().maxMemory() >> 20);
  }

  private static String processorName() {
    String elsewhere = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown processor");
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(elsewhere);
    } catch (IOException e) {
      return elsewhere;
    }
  }

  /** Starts a JVM with this one's heap, flags and properties, but no agent or added module. */
  public static List<String> javaCommand(List<String> mainAndArguments) {
    List<String> command = new ArrayList<>(List.of(Programs.java()));
    command.addAll(NativeAccess.OPTIONS);
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
        .filter(option -> !NativeAccess.OPTIONS.contains(option))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(mainAndArguments);
    return command;
  }

  public String describe() {
    return String.format(
        Locale.ROOT,
        "%s, %d cores, %s; %s, %d MB heap",
        processor,
        cores,
        system,
        java,
        heapMegabytes);
  }
}
